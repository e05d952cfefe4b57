/* SPDX-License-Identifier: GPL-2.0-only */
/* Video timing arithmetic. Knows nothing of devices, and builds in user space too. */
#ifndef AUO_TIMING_H
#define AUO_TIMING_H

#include "auo_desc.h"

/* How far a mode may be from the frame rate that it stands for: 0.01 Hz */
#define AUO_RATE_TOLERANCE_MILLIHZ	10

/* The preferred mode, then 59.94, 50 and 48 Hz */
#define AUO_MAX_MODES			4

/*
 * A mode as DRM and "panel-timing" count it, for both links together: the
 * clock and the horizontal figures are twice the datasheet's.
 */
struct auo_timing {
	u32 clock_khz;
	u32 hactive;
	u32 hfront_porch;
	u32 hsync_len;
	u32 hback_porch;
	u32 vactive;
	u32 vfront_porch;
	u32 vsync_len;
	u32 vback_porch;
};

/* What a timing can get wrong, in the order of checking, and in which unit */
enum auo_limit {
	AUO_LIMIT_NONE,
	AUO_LIMIT_HACTIVE,		/* pixels */
	AUO_LIMIT_VACTIVE,		/* lines */
	AUO_LIMIT_CLOCK,		/* Hz */
	AUO_LIMIT_HTOTAL,		/* pixels */
	AUO_LIMIT_VTOTAL,		/* lines */
	AUO_LIMIT_LINE_RATE,		/* Hz */
	AUO_LIMIT_FRAME_RATE,		/* millihertz */
	AUO_LIMIT_ODD_HFRONT_PORCH,	/* pixels, no range */
	AUO_LIMIT_ODD_HSYNC_LEN,	/* pixels, no range */
	AUO_LIMIT_ODD_HBACK_PORCH,	/* pixels, no range */
};

struct auo_violation {
	enum auo_limit limit;
	u64 value;
	u64 min;
	u64 max;
};

static inline u64 auo_timing_htotal(const struct auo_timing *t)
{
	return (u64)t->hactive + t->hfront_porch + t->hsync_len + t->hback_porch;
}

static inline u64 auo_timing_vtotal(const struct auo_timing *t)
{
	return (u64)t->vactive + t->vfront_porch + t->vsync_len + t->vback_porch;
}

bool auo_timing_check(const struct auo_desc *desc, const struct auo_timing *t,
		      struct auo_violation *why);
void auo_violation_text(const struct auo_violation *why, char *buf, size_t size);
void auo_timing_typical(const struct auo_desc *desc, struct auo_timing *t);
bool auo_timing_solve(const struct auo_desc *desc, u32 clock_khz, u32 millihz,
		      struct auo_timing *t);
unsigned int auo_timing_modes(const struct auo_desc *desc, const struct auo_timing *preferred,
			      struct auo_timing modes[AUO_MAX_MODES]);

#endif
