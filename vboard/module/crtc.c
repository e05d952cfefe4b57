// SPDX-License-Identifier: GPL-2.0-only
/* The CRTC, with vertical blanks at the mode's exact rate. */

#include <drm/drm_drv.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_vblank.h>

#include "vboard.h"

static struct vb_pipe *to_vb_pipe(struct drm_crtc *crtc)
{
	return container_of(crtc, struct vb_pipe, crtc);
}

/* Frames run on from when the CRTC started, whether or not anyone listens. */
static ktime_t vb_last_vblank(struct vb_pipe *pipe)
{
	u64 frames = div64_u64(ktime_sub(ktime_get(), pipe->first_vblank), pipe->frame_ns);

	return ktime_add_ns(pipe->first_vblank, frames * pipe->frame_ns);
}

static void vb_vblank_arm(struct vb_pipe *pipe)
{
	hrtimer_start(&pipe->vblank_timer, ktime_add_ns(vb_last_vblank(pipe), pipe->frame_ns),
		      HRTIMER_MODE_ABS);
}

static enum hrtimer_restart vb_vblank_timer(struct hrtimer *timer)
{
	struct vb_pipe *pipe = container_of(timer, struct vb_pipe, vblank_timer);

	if (READ_ONCE(pipe->vblank_on)) {
		vb_vblank_arm(pipe);
		drm_crtc_handle_vblank(&pipe->crtc);
	}

	return HRTIMER_NORESTART;
}

static int vb_enable_vblank(struct drm_crtc *crtc)
{
	WRITE_ONCE(to_vb_pipe(crtc)->vblank_on, true);
	vb_vblank_arm(to_vb_pipe(crtc));

	return 0;
}

static void vb_disable_vblank(struct drm_crtc *crtc)
{
	WRITE_ONCE(to_vb_pipe(crtc)->vblank_on, false);
}

static bool vb_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq)
{
	struct vb_pipe *pipe = to_vb_pipe(crtc);

	if (!pipe->frame_ns)
		return false;

	*time = vb_last_vblank(pipe);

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

	if (new->active && to_vb_pipe(crtc)->needs_primary &&
	    !(new->plane_mask & drm_plane_mask(crtc->primary)))
		return -EINVAL;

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
	struct vb_pipe *pipe = to_vb_pipe(crtc);
	u32 khz = pipe->pll_khz ?: mode->clock;

	vb_set(pipe->conn, VB_PIXEL_KHZ, khz);
	vb_set(pipe->conn, VB_HACTIVE, mode->hdisplay);
	vb_set(pipe->conn, VB_HTOTAL, mode->htotal);
	vb_set(pipe->conn, VB_VACTIVE, mode->vdisplay);
	vb_set(pipe->conn, VB_VTOTAL, mode->vtotal);

	if (pipe->start)
		pipe->start(pipe, mode);

	pipe->frame_ns = div_u64((u64)mode->htotal * mode->vtotal * USEC_PER_SEC, khz);
	pipe->first_vblank = ktime_get();
	drm_crtc_vblank_on(crtc);
}

static void vb_crtc_disable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct vb_pipe *pipe = to_vb_pipe(crtc);

	if (pipe->stop)
		pipe->stop(pipe);

	drm_crtc_vblank_off(crtc);
	hrtimer_cancel(&pipe->vblank_timer);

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

/* Call drm_vblank_init() after the last one. */
int vb_pipe_add(struct drm_device *drm, struct vb_pipe *pipe)
{
	hrtimer_setup(&pipe->vblank_timer, vb_vblank_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	drm_crtc_helper_add(&pipe->crtc, &vb_crtc_helper_funcs);

	return vb_planes_add(drm, pipe) ?:
	       drm_crtc_init_with_planes(drm, &pipe->crtc, &pipe->planes[VB_PRIMARY],
					 &pipe->planes[VB_CURSOR], &vb_crtc_funcs, NULL);
}
