// SPDX-License-Identifier: GPL-2.0-only

#include <drm_fourcc.h>
#include <endian.h>
#include <sys/mman.h>
#include <sys/uio.h>
#include <unistd.h>

#include "watch/frame.h"

/* Older libdrms lack these. */
#ifndef DRM_FORMAT_NV15
#define DRM_FORMAT_NV15 fourcc_code('N', 'V', '1', '5')
#endif
#ifndef DRM_FORMAT_NV20
#define DRM_FORMAT_NV20 fourcc_code('N', 'V', '2', '0')
#endif
#ifndef DRM_FORMAT_NV30
#define DRM_FORMAT_NV30 fourcc_code('N', 'V', '3', '0')
#endif

/* Of a video format, only the brightness is read. It is in the first plane. */
static const struct {
	struct format format;
	u32 fourccs[11];
} formats[] = {
	{ { 32, { 0xff0000, 0xff00, 0xff } }, { DRM_FORMAT_XRGB8888, DRM_FORMAT_XBGR8888 } },
	{ { 32, { 0xff0000, 0xff00, 0xff }, 0xff000000 },
	  { DRM_FORMAT_ARGB8888, DRM_FORMAT_ABGR8888 } },
	{ { 32, { 0xff000000, 0xff0000, 0xff00 } }, { DRM_FORMAT_RGBX8888, DRM_FORMAT_BGRX8888 } },
	{ { 32, { 0xff000000, 0xff0000, 0xff00 }, 0xff },
	  { DRM_FORMAT_RGBA8888, DRM_FORMAT_BGRA8888 } },
	{ { 32, { 0x3ff00000, 0xffc00, 0x3ff } },
	  { DRM_FORMAT_XRGB2101010, DRM_FORMAT_XBGR2101010 } },
	{ { 32, { 0x3ff00000, 0xffc00, 0x3ff }, 0xc0000000 },
	  { DRM_FORMAT_ARGB2101010, DRM_FORMAT_ABGR2101010 } },
	{ { 24, { 0xff0000, 0xff00, 0xff } }, { DRM_FORMAT_RGB888, DRM_FORMAT_BGR888 } },
	{ { 16, { 0xf800, 0x7e0, 0x1f } }, { DRM_FORMAT_RGB565, DRM_FORMAT_BGR565 } },
	{ { 16, { 0xff, 0xff, 0xff } }, { DRM_FORMAT_YUYV, DRM_FORMAT_YVYU } },
	{ { 16, { 0xff00, 0xff00, 0xff00 } },
	  { DRM_FORMAT_UYVY, DRM_FORMAT_VYUY, DRM_FORMAT_P010 } },
	{ { 10, { 0x3ff, 0x3ff, 0x3ff } }, { DRM_FORMAT_NV15, DRM_FORMAT_NV20, DRM_FORMAT_NV30 } },
	{ { 8, { 0xff, 0xff, 0xff } },
	  { DRM_FORMAT_NV12, DRM_FORMAT_NV21, DRM_FORMAT_NV16, DRM_FORMAT_NV61, DRM_FORMAT_NV24,
	    DRM_FORMAT_YUV420, DRM_FORMAT_YVU420, DRM_FORMAT_YUV422, DRM_FORMAT_YVU422,
	    DRM_FORMAT_YUV444, DRM_FORMAT_YVU444 } },
};

bool format_find(u32 fourcc, struct format *format)
{
	size_t i, j;

	for (i = 0; i < ARRAY_SIZE(formats); i++) {
		for (j = 0; j < ARRAY_SIZE(formats[i].fourccs); j++) {
			if (formats[i].fourccs[j] == fourcc) {
				*format = formats[i].format;
				return true;
			}
		}
	}

	return false;
}

/* The byte after the source's part of a line. Pixels of 10 bits share their bytes. */
static u64 line_end(const struct layer *layer)
{
	return DIV_ROUND_UP((u64)(layer->source.x + layer->source.width) * layer->format.bits, 8);
}

/* Is the layer's source inside a buffer of that size? */
bool layer_fits(const struct layer *layer, u64 size)
{
	const struct area *source = &layer->source;

	return source->width && source->height &&
	       (u64)(source->y + source->height - 1) * layer->pitch + line_end(layer) <= size;
}

/* The frame's extent in one direction, and the layer's in the same */
struct axis {
	u32 size, points;
	int start;
	u32 length, source_length;
	bool backwards;
};

/* How far into the layer's source that point is, or -1 if it is outside the layer */
static int axis_map(const struct axis *axis, u32 point)
{
	u32 at = (2 * point + 1) * axis->size / (2 * axis->points) - axis->start;

	if (at >= axis->length)
		return -1;

	at = at * axis->source_length / axis->length;

	return axis->backwards ? axis->source_length - 1 - at : at;
}

/*
 * Returns a copy that lasts until the next call, with room to read a word at its
 * end; or NULL. The kernel makes it, so that a page that has gone is an error and
 * not a SIGBUS.
 */
static const u8 *copy_lines(const struct iovec *lines, int count)
{
	ssize_t size = count * lines->iov_len;
	static int scratch = -1;
	static ssize_t room;
	static u8 *copy;

	if (scratch < 0)
		scratch = memfd_create("lines", MFD_CLOEXEC);
	if (size > room) {
		free(copy);
		copy = calloc(1, size + sizeof(u32));
		room = copy ? size : 0;
	}

	return copy && pwritev(scratch, lines, count, 0) == size &&
	       pread(scratch, copy, size, 0) == size ? copy : NULL;
}

static u32 level(u32 pixel, u32 mask)
{
	return (pixel & mask) == mask ? 255 : (pixel & mask) << __builtin_clz(mask) >> 24;
}

/* Colours are premultiplied by their alpha, as is KMS's default. */
static u32 blend(const struct layer *layer, u32 pixel, u32 under)
{
	u32 point = 0, alpha, sum, i;

	alpha = level(pixel, layer->format.alpha) * layer->opacity / 255;
	if (!alpha || (alpha < 255 && under == POINT_UNREAD))
		return under;

	for (i = 0; i < 3; i++) {
		sum = level(pixel, layer->format.colours[2 - i]) * layer->opacity +
		      (under >> 8 * i & 255) * (255 - alpha);
		point |= min(sum / 255, 255) << 8 * i;
	}

	return point;
}

/* Where each point of a line is in a copy of it, in bits; or -1 */
struct line_map {
	int bits[LINE_POINTS];
	u32 points, step;	/* the step is between its points in the frame */
	bool plain;		/* point n of the frame's line is word n */
};

/* A whole line of unscaled XRGB8888, as most players give. This loop can be vectorised. */
static void add_plain_line(u32 *restrict points, const u8 *restrict line)
{
	u32 pixel, i;

	for (i = 0; i < LINE_POINTS; i++) {
		memcpy(&pixel, line + i * sizeof(pixel), sizeof(pixel));
		points[i] = le32toh(pixel) & 0xffffff;
	}
}

/* Opaque pixels with 8 bits a colour are nearly all that there are, so they skip blend(). */
static void add_line(u32 *point, const struct layer *layer, const struct line_map *map,
		     const u8 *line)
{
	u32 red = layer->opacity == 255 ? layer->format.colours[0] : 0;
	u32 alpha = layer->format.alpha, pixel, i;

	if (line && red == 0xff0000 && !alpha && map->plain)
		return add_plain_line(point, line);

	for (i = 0; i < map->points; i++, point += map->step) {
		if (map->bits[i] < 0)
			continue;
		if (!line) {
			*point = POINT_UNREAD;
			continue;
		}

		memcpy(&pixel, line + (u32)map->bits[i] / 8, sizeof(pixel));
		pixel = le32toh(pixel) >> (u32)map->bits[i] % 8;
		if (red == 0xff0000 && (pixel & alpha) == alpha)
			*point = pixel & 0xffffff;
		else if (red == 0xff)
			*point = (pixel & 0xff) * 0x010101;
		else if (!alpha || pixel & alpha)
			*point = blend(layer, pixel, *point);
	}
}

/*
 * Lay it over what the frame has so far. KMS reflects first, and then turns
 * anticlockwise. After a quarter turn its lines stand upright, so all are read.
 */
void frame_add(struct frame *frame, const struct layer *layer)
{
	struct axis x = { frame->width, LINE_POINTS, layer->place.x, layer->place.width };
	struct axis y = { frame->height, FRAME_LINES, layer->place.y, layer->place.height };
	u32 turn = layer->rotation, bits = layer->format.bits, i, j;
	bool upright = turn & (DRM_MODE_ROTATE_90 | DRM_MODE_ROTATE_270);
	struct axis along = upright ? y : x, across = upright ? x : y;
	size_t first = (size_t)layer->source.x * bits / 8, size = line_end(layer) - first;
	struct line_map map = {
		.points = along.points, .step = upright ? LINE_POINTS : 1, .plain = !upright
	};
	struct iovec lines[FRAME_LINES];
	u32 *starts[FRAME_LINES], count;
	const u8 *copy;
	int at;

	along.source_length = layer->source.width ?: 1;
	along.backwards = !(turn & (DRM_MODE_ROTATE_90 | DRM_MODE_ROTATE_180)) !=
			  !(turn & DRM_MODE_REFLECT_X);
	across.source_length = layer->source.height ?: 1;
	across.backwards = !(turn & (DRM_MODE_ROTATE_180 | DRM_MODE_ROTATE_270)) !=
			   !(turn & DRM_MODE_REFLECT_Y);

	for (i = 0; i < along.points; i++) {
		at = axis_map(&along, i);
		map.bits[i] = at < 0 ? -1 : (int)((layer->source.x + at) * bits - first * 8);
		map.plain &= map.bits[i] == (int)i * 32;
	}

	for (i = 0; i < across.points;) {
		for (count = 0; i < across.points && count < FRAME_LINES; i++) {
			at = axis_map(&across, i);
			if (at < 0)
				continue;

			starts[count] = upright ? &frame->points[0][i] : frame->points[i];
			lines[count++] = (struct iovec){
				layer->pixels + (layer->source.y + at) * layer->pitch + first, size
			};
		}

		copy = layer->pixels && count ? copy_lines(lines, count) : NULL;
		if (layer->pixels && count && !copy)
			frame->trouble = "a buffer's memory cannot be copied";
		for (j = 0; j < count; j++)
			add_line(starts[j], layer, &map, copy ? copy + j * size : NULL);
	}
}

/* Make it black, and of that panel's size. */
void frame_clear(struct frame *frame, const struct auo_desc *desc)
{
	memset(frame, 0, sizeof(*frame));
	frame->width = desc->tdisp_h * AUO_LINKS;
	frame->height = desc->tdisp_v;
}

/* Nothing of it can be read. */
void frame_fail(struct frame *frame, const char *trouble)
{
	frame_add(frame, &(struct layer){ .place = { 0, 0, frame->width, frame->height } });
	frame->trouble = trouble;
}
