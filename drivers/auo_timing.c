// SPDX-License-Identifier: GPL-2.0-only

#include <linux/kernel.h>
#include <linux/math64.h>

#include "auo_timing.h"

/* The panels go by DE alone, so any length will do; this is 1080p60's. */
#define AUO_VSYNC_LEN	5

/* Rates at which film and video play without judder */
static const u32 auo_video_millihz[AUO_MAX_MODES - 1] = { 59940, 50000, 48000 };

static u64 auo_distance(u64 a, u64 b)
{
	return a > b ? a - b : b - a;
}

/* Is @value / @per within @min and @max, before any rounding? */
static bool auo_within(struct auo_violation *why, enum auo_limit limit, u64 value, u32 per,
		       u64 min, u64 max)
{
	if (value >= min * per && value <= max * per)
		return true;

	/* Round away from the range, or a message could show a legal value. */
	if (value > max * per)
		value += per - 1;
	*why = (struct auo_violation){ limit, div_u64(value, per), min, max };

	return false;
}

static bool auo_even(struct auo_violation *why, enum auo_limit limit, u32 pixels)
{
	if (pixels % AUO_LINKS == 0)
		return true;

	*why = (struct auo_violation){ limit, pixels, 0, 0 };

	return false;
}

/**
 * auo_timing_check() - hold a timing against all of a model's ranges at once
 * @desc: the model
 * @t: any figures at all
 * @why: receives the first limit that is broken
 *
 * Return: true if the timing is legal.
 */
bool auo_timing_check(const struct auo_desc *desc, const struct auo_timing *t,
		      struct auo_violation *why)
{
	u64 htotal = auo_timing_htotal(t), vtotal = auo_timing_vtotal(t);
	u32 hactive = desc->tdisp_h * AUO_LINKS;
	u64 hz = t->clock_khz * 1000ULL;

	why->limit = AUO_LIMIT_NONE;

	/* The totals are known to be small before anything is divided by them. */
	return auo_within(why, AUO_LIMIT_HACTIVE, t->hactive, 1, hactive, hactive) &&
	       auo_within(why, AUO_LIMIT_VACTIVE, t->vactive, 1, desc->tdisp_v, desc->tdisp_v) &&
	       auo_within(why, AUO_LIMIT_CLOCK, hz, 1, desc->fclk_khz.min * 1000ULL * AUO_LINKS,
			  desc->fclk_khz.max * 1000ULL * AUO_LINKS) &&
	       auo_within(why, AUO_LIMIT_HTOTAL, htotal, 1, desc->th.min * AUO_LINKS,
			  desc->th.max * AUO_LINKS) &&
	       auo_within(why, AUO_LIMIT_VTOTAL, vtotal, 1, desc->tv.min, desc->tv.max) &&
	       auo_within(why, AUO_LIMIT_LINE_RATE, hz, htotal, desc->fh_hz.min, desc->fh_hz.max) &&
	       auo_within(why, AUO_LIMIT_FRAME_RATE, hz * 1000, htotal * vtotal,
			  desc->fv_hz.min * 1000, desc->fv_hz.max * 1000) &&
	       auo_even(why, AUO_LIMIT_ODD_HFRONT_PORCH, t->hfront_porch) &&
	       auo_even(why, AUO_LIMIT_ODD_HSYNC_LEN, t->hsync_len) &&
	       auo_even(why, AUO_LIMIT_ODD_HBACK_PORCH, t->hback_porch);
}

/* Say what is wrong and what is allowed, in the words of a "panel-timing" node. */
void auo_violation_text(const struct auo_violation *why, char *buf, size_t size)
{
	static const struct {
		const char *name;
		const char *unit;
	} words[] = {
		[AUO_LIMIT_HACTIVE] = { "hactive", "pixels" },
		[AUO_LIMIT_VACTIVE] = { "vactive", "lines" },
		[AUO_LIMIT_CLOCK] = { "clock-frequency", "Hz" },
		[AUO_LIMIT_HTOTAL] = { "hactive + hfront-porch + hsync-len + hback-porch",
				       "pixels" },
		[AUO_LIMIT_VTOTAL] = { "vactive + vfront-porch + vsync-len + vback-porch",
				       "lines" },
		[AUO_LIMIT_LINE_RATE] = { "the line rate", "Hz" },
		[AUO_LIMIT_FRAME_RATE] = { "the frame rate", "Hz" },
		[AUO_LIMIT_ODD_HFRONT_PORCH] = { "hfront-porch", "pixels" },
		[AUO_LIMIT_ODD_HSYNC_LEN] = { "hsync-len", "pixels" },
		[AUO_LIMIT_ODD_HBACK_PORCH] = { "hback-porch", "pixels" },
	};
	const char *name = words[why->limit].name, *unit = words[why->limit].unit;
	unsigned long long value = why->value, min = why->min, max = why->max;

	if (why->limit == AUO_LIMIT_FRAME_RATE)
		snprintf(buf, size, "%s is %u.%03u %s; allowed: %u to %u", name,
			 (u32)value / 1000, (u32)value % 1000, unit,
			 (u32)min / 1000, (u32)max / 1000);
	else if (!max)
		snprintf(buf, size, "%s is %llu %s; allowed: an even number", name, value, unit);
	else if (min == max)
		snprintf(buf, size, "%s is %llu %s; allowed: %llu", name, value, unit, min);
	else
		snprintf(buf, size, "%s is %llu %s; allowed: %llu to %llu", name, value, unit,
			 min, max);
}

/*
 * Build a timing from the datasheet's Th and Tv. The blanking is spread evenly,
 * so that no part of it passes 255 for hosts with 8-bit registers.
 */
static void auo_timing_fill(const struct auo_desc *desc, u32 clock_khz, u32 th, u32 tv,
			    struct auo_timing *t)
{
	u32 hblank = th - desc->tdisp_h;
	u32 vporches = tv - desc->tdisp_v - AUO_VSYNC_LEN;

	*t = (struct auo_timing){
		.clock_khz = clock_khz,
		.hactive = desc->tdisp_h * AUO_LINKS,
		.hfront_porch = (hblank + 1) / 3 * AUO_LINKS,
		.hsync_len = hblank / 3 * AUO_LINKS,
		.hback_porch = (hblank + 2) / 3 * AUO_LINKS,
		.vactive = desc->tdisp_v,
		.vfront_porch = vporches / 2,
		.vsync_len = AUO_VSYNC_LEN,
		.vback_porch = vporches - vporches / 2,
	};
}

/* The datasheet's typical column. */
void auo_timing_typical(const struct auo_desc *desc, struct auo_timing *t)
{
	auo_timing_fill(desc, desc->fclk_khz.typ * AUO_LINKS, desc->th.typ, desc->tv.typ, t);
}

/* How far the frame rate is from @millihz, in microhertz, rounded up. */
static u64 auo_rate_error(const struct auo_timing *t, u32 millihz)
{
	u64 pixels = auo_timing_htotal(t) * auo_timing_vtotal(t);
	u64 error = auo_distance(t->clock_khz * 1000000ULL, millihz * pixels);

	return div64_u64(error * 1000 + pixels - 1, pixels);
}

/**
 * auo_timing_solve() - find a legal timing for a pixel clock and a frame rate
 * @desc: the model
 * @clock_khz: the pixel clock, for both links together
 * @millihz: the frame rate
 * @t: receives the timing closest to that rate; of equals, the one whose line
 *	length is closest to the typical one
 *
 * Return: false if no legal timing is within %AUO_RATE_TOLERANCE_MILLIHZ.
 */
bool auo_timing_solve(const struct auo_desc *desc, u32 clock_khz, u32 millihz,
		      struct auo_timing *t)
{
	u64 best = AUO_RATE_TOLERANCE_MILLIHZ * 1000;
	u32 best_th = 0, th;

	if (!millihz)
		return false;

	for (th = desc->th.min; th <= desc->th.max; th++) {
		u64 lines = div64_u64(clock_khz * 1000000ULL, (u64)millihz * th * AUO_LINKS);
		u64 tv;

		/* The exact number of lines lies between these two. */
		for (tv = lines; tv <= lines + 1; tv++) {
			struct auo_timing candidate;
			struct auo_violation why;
			u64 error;

			if (tv < desc->tv.min || tv > desc->tv.max)
				continue;

			auo_timing_fill(desc, clock_khz, th, tv, &candidate);
			if (!auo_timing_check(desc, &candidate, &why))
				continue;

			error = auo_rate_error(&candidate, millihz);
			if (error > best)
				continue;
			if (error == best && auo_distance(th, desc->th.typ) >=
					     auo_distance(best_th, desc->th.typ))
				continue;

			best = error;
			best_th = th;
			*t = candidate;
		}
	}

	return best_th;
}

/**
 * auo_timing_modes() - list the modes to offer
 * @desc: the model
 * @preferred: a legal timing
 * @modes: receives @preferred, then each other video rate that its clock allows
 *
 * All share one clock, because most boards cannot retune their PLL.
 *
 * Return: the number of modes.
 */
unsigned int auo_timing_modes(const struct auo_desc *desc, const struct auo_timing *preferred,
			      struct auo_timing modes[AUO_MAX_MODES])
{
	unsigned int count = 1, i;

	modes[0] = *preferred;

	for (i = 0; i < ARRAY_SIZE(auo_video_millihz); i++) {
		u32 millihz = auo_video_millihz[i];

		if (auo_rate_error(preferred, millihz) > AUO_RATE_TOLERANCE_MILLIHZ * 1000 &&
		    auo_timing_solve(desc, preferred->clock_khz, millihz, &modes[count]))
			count++;
	}

	return count;
}
