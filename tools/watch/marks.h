/* SPDX-License-Identifier: GPL-2.0-only */
/* Find what stands but is too thin to fill a region: a word, a logo or an outline. */
#ifndef AUO_MARKS_H
#define AUO_MARKS_H

#include "watch/edges.h"

/* What is known of a region */
struct mark {
	u32 old;	/* points with an old edge, in and around it */
	u32 rivals;
	u32 proof_ms;
	bool still;
};

struct marks {
	struct edges edges;
	struct mark regions[FRAME_ROWS][FRAME_COLUMNS];
	u32 spare_ms;	/* less than a tick */
};

void marks_add(struct marks *marks, const struct frame *frame, u32 ms, u32 limit_ms);

#endif
