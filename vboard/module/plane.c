// SPDX-License-Identifier: GPL-2.0-only
/* Three planes, and the frame that they make. */

#include <linux/iosys-map.h>
#include <linux/seq_file.h>
#include <linux/vmalloc.h>

#include <drm/drm_blend.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_modeset_helper_vtables.h>

#include "vboard.h"

static int vb_plane_check(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);

	return drm_atomic_helper_check_plane_state(new, new->crtc ?
			drm_atomic_get_new_crtc_state(state, new->crtc) : NULL,
			DRM_PLANE_NO_SCALING, DRM_PLANE_NO_SCALING,
			plane->type != DRM_PLANE_TYPE_PRIMARY, true);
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

int vb_planes_add(struct drm_device *drm, struct vb_pipe *pipe)
{
	static const u32 formats[] = {
		DRM_FORMAT_XRGB8888, DRM_FORMAT_ARGB8888,
		/* Video planes only */
		DRM_FORMAT_RGB565, DRM_FORMAT_NV12, DRM_FORMAT_YUYV, DRM_FORMAT_C8,
		DRM_FORMAT_NV15,
#ifdef DRM_FORMAT_NV30
		DRM_FORMAT_NV20, DRM_FORMAT_NV30,
#endif
	};
	static const u64 modifiers[] = {
		DRM_FORMAT_MOD_LINEAR, DRM_FORMAT_MOD_VIVANTE_TILED, DRM_FORMAT_MOD_INVALID,
	};
	const u32 rotations = DRM_MODE_ROTATE_0 | DRM_MODE_ROTATE_90 | DRM_MODE_ROTATE_180;
	bool video = pipe->video_planes;
	static const enum drm_plane_type types[VB_NUM_PLANES] = {
		[VB_PRIMARY] = DRM_PLANE_TYPE_PRIMARY,
		[VB_OVERLAY] = DRM_PLANE_TYPE_OVERLAY,
		[VB_CURSOR] = DRM_PLANE_TYPE_CURSOR,
	};
	int ret = 0, i;

	for (i = 0; i < VB_NUM_PLANES && !ret; i++) {
		struct drm_plane *plane = &pipe->planes[i];

		drm_plane_helper_add(plane, &vb_plane_helper_funcs);
		ret = drm_universal_plane_init(drm, plane, BIT(drm->mode_config.num_crtc),
					       &vb_plane_funcs, formats,
					       video ? ARRAY_SIZE(formats) : 2,
					       video ? modifiers : NULL, types[i], NULL) ?:
		      drm_plane_create_blend_mode_property(plane, BIT(DRM_MODE_BLEND_PREMULTI));
		if (!ret && video)
			ret = drm_plane_create_rotation_property(plane, DRM_MODE_ROTATE_0,
								 rotations);
	}

	return ret;
}

/* Lay one plane over @frame, which has four bytes a pixel. */
static int vb_plane_blend(const struct drm_plane_state *state, u8 *frame, unsigned int width)
{
	struct iosys_map map[DRM_FORMAT_MAX_PLANES], data[DRM_FORMAT_MAX_PLANES];
	struct drm_framebuffer *fb = state->fb;
	int ret, y, i;

	if (!state->visible)
		return 0;
	if (fb->format->cpp[0] != 4 || fb->modifier || state->rotation != DRM_MODE_ROTATE_0)
		return -EOPNOTSUPP;

	ret = drm_gem_fb_vmap(fb, map, data);
	if (ret)
		return ret;

	for (y = 0; y < drm_rect_height(&state->dst); y++) {
		const u8 *src = data[0].vaddr + ((state->src.y1 >> 16) + y) * fb->pitches[0] +
				(state->src.x1 >> 16) * 4;
		u8 *dst = frame + ((state->dst.y1 + y) * width + state->dst.x1) * 4;

		for (i = 0; i < drm_rect_width(&state->dst) * 4; i++) {
			u8 alpha = fb->format->has_alpha ? src[i | 3] : 255;

			dst[i] = src[i] + dst[i] * (255 - alpha) / 255;
		}
	}
	drm_gem_fb_vunmap(fb, map);

	return 0;
}

static int vb_frame_compose(struct seq_file *file, struct vb_pipe *pipe)
{
	const struct drm_display_mode *mode = &pipe->crtc.state->mode;
	size_t size = mode->hdisplay * mode->vdisplay * 4;
	int ret = 0, i;
	u8 *frame;

	if (!pipe->crtc.state->active)
		return -ENODATA;

	frame = vzalloc(size);
	if (!frame)
		return -ENOMEM;

	for (i = 0; i < VB_NUM_PLANES && !ret; i++)
		ret = vb_plane_blend(pipe->planes[i].state, frame, mode->hdisplay);
	seq_write(file, frame, size);
	vfree(frame);

	return ret;
}

/* The frame on the screen, as XRGB8888. */
static int vb_frame_show(struct seq_file *file, void *unused)
{
	struct vb_pipe *pipe = file->private;
	int ret;

	drm_modeset_lock_all(pipe->crtc.dev);
	ret = vb_frame_compose(file, pipe);
	drm_modeset_unlock_all(pipe->crtc.dev);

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
