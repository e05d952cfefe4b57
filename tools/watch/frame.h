/* SPDX-License-Identifier: GPL-2.0-only */
/* Some lines of what a panel shows, laid together from its planes. */
#ifndef AUO_FRAME_H
#define AUO_FRAME_H

#include "base/util.h"

/*
 * A region is 40 by 30 pixels at 1080p, and three lines run through it. Only
 * those are read, as the CPU seldom caches such memory.
 */
#define FRAME_COLUMNS	48
#define FRAME_ROWS	36
#define REGION_WIDTH	40
#define REGION_LINES	3
#define FRAME_LINES	(FRAME_ROWS * REGION_LINES)
#define LINE_POINTS	(FRAME_COLUMNS * REGION_WIDTH)

#define POINT_UNREAD	0xff000000
#define BLACK		24	/* and below. Video's is 16, and a codec shakes it */

/* A point is 8 bits of each colour, or POINT_UNREAD. */
struct frame {
	u32 width, height;	/* of the panel */
	u32 points[FRAME_LINES][LINE_POINTS];
	const char *trouble;	/* why some are unread */
};

/* Where a pixel has its colours. Red and blue may be either way round. */
struct format {
	u32 bits;
	u32 colours[3];
	u32 alpha;
};

struct area {
	int x, y;
	u32 width, height;
};

struct layer {
	u8 *pixels;		/* NULL if they cannot be read */
	u32 pitch;
	struct format format;
	struct area source, place;
	u32 rotation;		/* DRM_MODE_ROTATE_* and DRM_MODE_REFLECT_* */
	u8 opacity;
};

bool format_find(u32 fourcc, struct format *format);
bool layer_fits(const struct layer *layer, u64 size);
void frame_clear(struct frame *frame, const struct auo_desc *desc);
void frame_add(struct frame *frame, const struct layer *layer);
void frame_fail(struct frame *frame, const char *trouble);

#endif
