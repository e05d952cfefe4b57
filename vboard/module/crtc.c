// SPDX-License-Identifier: GPL-2.0-only
/* Scan-out: one plane, vertical blanks at the mode's exact rate, and a copy of the frame. */

#include <linux/iosys-map.h>
#include <linux/seq_file.h>

#include <drm/drm_blend.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_vblank.h>

#include "vboard.h"

static struct vb_host *to_vb_host(struct drm_crtc *crtc)
{
	return container_of(crtc, struct vb_host, crtc);
}

/* Frames run on from when the CRTC started, whether or not anyone listens. */
static ktime_t vb_last_vblank(struct vb_host *host)
{
	u64 frames = div64_u64(ktime_sub(ktime_get(), host->first_vblank), host->frame_ns);

	return ktime_add_ns(host->first_vblank, frames * host->frame_ns);
}

static void vb_vblank_arm(struct vb_host *host)
{
	hrtimer_start(&host->vblank_timer, ktime_add_ns(vb_last_vblank(host), host->frame_ns),
		      HRTIMER_MODE_ABS);
}

static enum hrtimer_restart vb_vblank_timer(struct hrtimer *timer)
{
	struct vb_host *host = container_of(timer, struct vb_host, vblank_timer);

	if (READ_ONCE(host->vblank_on)) {
		vb_vblank_arm(host);
		drm_crtc_handle_vblank(&host->crtc);
	}

	return HRTIMER_NORESTART;
}

static int vb_enable_vblank(struct drm_crtc *crtc)
{
	WRITE_ONCE(to_vb_host(crtc)->vblank_on, true);
	vb_vblank_arm(to_vb_host(crtc));

	return 0;
}

static void vb_disable_vblank(struct drm_crtc *crtc)
{
	WRITE_ONCE(to_vb_host(crtc)->vblank_on, false);
}

static bool vb_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq)
{
	struct vb_host *host = to_vb_host(crtc);

	if (!host->frame_ns)
		return false;

	*time = vb_last_vblank(host);

	return true;
}

static const struct drm_crtc_funcs vb_crtc_funcs = {
	.reset = drm_atomic_helper_crtc_reset,
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	.enable_vblank = vb_enable_vblank,
	.disable_vblank = vb_disable_vblank,
	.get_vblank_timestamp = vb_vblank_timestamp,
};

static int vb_crtc_check(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);

	/* An ioctl that was under way when the device was unbound */
	if (new->active && drm_atomic_crtc_needs_modeset(new) && drm_dev_is_unplugged(crtc->dev))
		return -ENODEV;

	return 0;
}

static void vb_crtc_flush(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);

	spin_lock_irq(&crtc->dev->event_lock);
	if (new->event && !drm_crtc_vblank_get(crtc))
		drm_crtc_arm_vblank_event(crtc, new->event);
	else if (new->event)
		drm_crtc_send_vblank_event(crtc, new->event);
	new->event = NULL;
	spin_unlock_irq(&crtc->dev->event_lock);
}

static void vb_crtc_enable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct drm_display_mode *mode = &drm_atomic_get_new_crtc_state(state, crtc)->adjusted_mode;
	struct vb_host *host = to_vb_host(crtc);

	vb_set(host->conn, VB_PIXEL_KHZ, mode->clock);
	vb_set(host->conn, VB_HACTIVE, mode->hdisplay);
	vb_set(host->conn, VB_HTOTAL, mode->htotal);
	vb_set(host->conn, VB_VACTIVE, mode->vdisplay);
	vb_set(host->conn, VB_VTOTAL, mode->vtotal);

	host->frame_ns = div_u64((u64)mode->htotal * mode->vtotal * USEC_PER_SEC, mode->clock);
	host->first_vblank = ktime_get();
	drm_crtc_vblank_on(crtc);
}

static void vb_crtc_disable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	drm_crtc_vblank_off(crtc);
	hrtimer_cancel(&to_vb_host(crtc)->vblank_timer);

	/* No flush follows for a CRTC that stays off. */
	if (!drm_atomic_get_new_crtc_state(state, crtc)->active)
		vb_crtc_flush(crtc, state);
}

static const struct drm_crtc_helper_funcs vb_crtc_helper_funcs = {
	.atomic_check = vb_crtc_check,
	.atomic_flush = vb_crtc_flush,
	.atomic_enable = vb_crtc_enable,
	.atomic_disable = vb_crtc_disable,
};

static int vb_plane_check(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);

	return drm_atomic_helper_check_plane_state(new, new->crtc ?
			drm_atomic_get_new_crtc_state(state, new->crtc) : NULL,
			DRM_PLANE_NO_SCALING, DRM_PLANE_NO_SCALING, false, true);
}

/* Pixels are fetched only when somebody reads the frame. */
static void vb_plane_update(struct drm_plane *plane, struct drm_atomic_commit *state)
{
}

static const struct drm_plane_helper_funcs vb_plane_helper_funcs = {
	.prepare_fb = drm_gem_plane_helper_prepare_fb,
	.atomic_check = vb_plane_check,
	.atomic_update = vb_plane_update,
};

static const struct drm_plane_funcs vb_plane_funcs = {
	.reset = drm_atomic_helper_plane_reset,
	.destroy = drm_plane_cleanup,
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.atomic_duplicate_state = drm_atomic_helper_plane_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_plane_destroy_state,
};

int vb_crtc_add(struct vb_host *host)
{
	static const u32 formats[] = { DRM_FORMAT_XRGB8888, DRM_FORMAT_ARGB8888 };
	struct drm_device *drm = &host->drm;

	hrtimer_setup(&host->vblank_timer, vb_vblank_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	drm_plane_helper_add(&host->plane, &vb_plane_helper_funcs);
	drm_crtc_helper_add(&host->crtc, &vb_crtc_helper_funcs);

	return drm_universal_plane_init(drm, &host->plane, 1, &vb_plane_funcs, formats,
					ARRAY_SIZE(formats), NULL, DRM_PLANE_TYPE_PRIMARY, NULL) ?:
	       drm_plane_create_blend_mode_property(&host->plane, BIT(DRM_MODE_BLEND_PREMULTI)) ?:
	       drm_crtc_init_with_planes(drm, &host->crtc, &host->plane, NULL, &vb_crtc_funcs,
					 NULL) ?:
	       drm_vblank_init(drm, 1);
}

static int vb_frame_copy(struct seq_file *file, struct drm_plane_state *state)
{
	struct iosys_map map[DRM_FORMAT_MAX_PLANES], data[DRM_FORMAT_MAX_PLANES];
	struct drm_framebuffer *fb = state->fb;
	unsigned int y;
	int ret;

	if (!fb || !state->crtc->state->active)
		return -ENODATA;

	ret = drm_gem_fb_vmap(fb, map, data);
	if (ret)
		return ret;

	for (y = 0; y < state->crtc_h; y++)
		seq_write(file, data[0].vaddr + ((state->src_y >> 16) + y) * fb->pitches[0] +
			  (state->src_x >> 16) * 4, state->crtc_w * 4);
	drm_gem_fb_vunmap(fb, map);

	return 0;
}

/* The frame on the screen, as XRGB8888. */
static int vb_frame_show(struct seq_file *file, void *unused)
{
	struct vb_host *host = file->private;
	int ret;

	drm_modeset_lock_all(&host->drm);
	ret = vb_frame_copy(file, host->plane.state);
	drm_modeset_unlock_all(&host->drm);

	return ret;
}

static int vb_frame_open(struct inode *inode, struct file *file)
{
	return single_open_size(file, vb_frame_show, inode->i_private, SZ_8M);
}

const struct file_operations vb_frame_fops = {
	.open = vb_frame_open,
	.read = seq_read,
	.release = single_release,
};
