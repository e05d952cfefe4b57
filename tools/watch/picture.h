/* SPDX-License-Identifier: GPL-2.0-only */
/* Tell a still picture from a moving one, region by region. */
#ifndef AUO_PICTURE_H
#define AUO_PICTURE_H

#include "watch/marks.h"

#define REGION_POINTS	(8 * REGION_LINES)

enum verdict { PICTURE_OK, PICTURE_STILL, PICTURE_UNKNOWN, NUM_VERDICTS };

/* A run of changes, and the time since the last of them */
struct motion {
	u64 length_ms, pause_ms;
};

struct region {
	u32 last[REGION_POINTS];
	u32 held[REGION_POINTS];	/* the picture whose time is being counted */
	u64 held_ms;
	struct motion motion;
	u8 unread;			/* looks in a row */
	bool away;			/* the last look was not of the held picture */
	bool shaken;			/* an earlier one was, but only within the noise */
	bool still;
	bool suspect;			/* still or unknown, since the verdict was last OK */
};

struct picture {
	struct region regions[FRAME_ROWS][FRAME_COLUMNS];
	struct marks marks;
	struct motion motion;	/* of the suspect regions */
	u64 clear_ms;		/* since a region was last still or unknown */
	u64 verdict_ms;		/* since the verdict changed */
	u64 quiet_ms;		/* since anything but black last moved */
	enum verdict verdict;
	bool fresh;		/* all of it is black, or has changed of late */
	bool urgent;		/* the next look should come soon */
	struct area area;	/* around the regions that the verdict is about, in pixels */
};

void picture_add(struct picture *picture, const struct frame *frame, u32 ms,
		 const struct auo_usage *usage);
u32 picture_wait_ms(bool urgent);
bool picture_is_moving(const struct picture *picture);

#endif
