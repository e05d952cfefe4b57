/* SPDX-License-Identifier: GPL-2.0-only */
/* For how long each point of a frame has kept its brightness, with an edge beside it. */
#ifndef AUO_EDGES_H
#define AUO_EDGES_H

#include "watch/frame.h"

/* Times are in ticks, so that a byte holds 8 minutes. */
#define TICK_MS		2000
#define TICKS(s)	((s) * 1000 / TICK_MS)

#define SHAKE		20	/* levels by which a codec shakes a thin stroke */
#define REACH		3	/* points across an edge */
#define PADDED_POINTS	(REACH + LINE_POINTS + REACH)

/* What the last look found at a point. An old edge is one that has reached the given age. */
enum {
	OLD = 1,
	OLD_ON_LEFT = 2,	/* and it was to be seen, if faintly */
	OLD_ON_RIGHT = 4,
	RESTING = 8,		/* it has an edge of any age, and is as it was a look before */
	STEADY = 16,		/* it has kept its level of late, edge or not */
};

/* The edges on one side of a line's points */
struct side {
	u8 age[LINE_POINTS];
	u8 credit[LINE_POINTS];		/* for how long it may yet go unseen; 0 for no edge */
};

struct line {
	u8 level[LINE_POINTS];		/* the brightness that a point is taken to have */
	u8 with[LINE_POINTS];		/* its time at that level, or 0 */
	u8 away[LINE_POINTS];		/* its time at others, or 0 */
	u8 last[PADDED_POINTS];		/* the brightness that it had at the last look */
	u8 flags[LINE_POINTS];
	struct side left, right;
};

struct edges {
	struct line lines[FRAME_LINES];
};

bool edges_add(struct edges *edges, const struct frame *frame, u32 ticks, u32 old_age);

#endif
