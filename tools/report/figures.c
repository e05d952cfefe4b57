// SPDX-License-Identifier: GPL-2.0-only
/* A timing, written for a device tree and in the datasheet's terms. */

#include <strings.h>

#include "report/figures.h"
#include "report/json.h"

/* The lines of a "panel-timing" node, joined by @separator. */
const char *timing_properties(const struct auo_timing *t, u64 clock_hz, const char *separator)
{
	const char *s = separator, *h, *v;

	h = text("hactive = <%u>;%shfront-porch = <%u>;%shsync-len = <%u>;%shback-porch = <%u>;",
		 t->hactive, s, t->hfront_porch, s, t->hsync_len, s, t->hback_porch);
	v = text("vactive = <%u>;%svfront-porch = <%u>;%svsync-len = <%u>;%svback-porch = <%u>;",
		 t->vactive, s, t->vfront_porch, s, t->vsync_len, s, t->vback_porch);

	return text("clock-frequency = <%llu>;%s%s%s%s", (unsigned long long)clock_hz, s, h, s, v);
}

bool parse_refresh(const char *word, u32 *millihz)
{
	const char *unit;
	double number;

	if (!parse_number(word, &number, &unit) || (*unit && strcasecmp(unit, "Hz")) ||
	    number > 1e6)
		return false;

	*millihz = number * 1000 + 0.5;

	return true;
}

bool solve_any_rate(const struct auo_desc *desc, u32 khz, struct auo_timing *t)
{
	return auo_timing_solve(desc, khz, 60000, t) || auo_timing_solve(desc, khz, 50000, t) ||
	       auo_timing_solve(desc, khz, 48000, t);
}

/* With a @millihz of 0, any rate will do. */
bool solve_rate(const struct auo_desc *desc, u32 khz, u32 millihz, struct auo_timing *t)
{
	return millihz ? auo_timing_solve(desc, khz, millihz, t) : solve_any_rate(desc, khz, t);
}

double timing_hz(const struct auo_timing *t)
{
	return t->clock_khz * 1e3 / auo_timing_htotal(t) / auo_timing_vtotal(t);
}

/* The properties of a legal timing: at that clock if there is one, else the typical. */
const char *timing_fix(const struct auo_desc *desc, u32 khz)
{
	struct auo_timing t;

	if (!solve_any_rate(desc, khz, &t))
		auo_timing_typical(desc, &t);

	return timing_properties(&t, t.clock_khz * 1000ULL, " ");
}

/* For a model with no typical frequency, 480 Hz is our choice: a multiple of 48 and of 60. */
u32 pwm_period_ns(const struct auo_blu *blu)
{
	u32 hz = blu->pwm_hz.typ ?: 480;

	return (1000000000 + hz / 2) / hz;
}

static double line_hz(const struct auo_timing *t)
{
	return t->clock_khz * 1e3 / auo_timing_htotal(t);
}

static void figure_print(const char *indent, const char *name, double value,
			 const struct auo_range *range, double per_unit)
{
	bool inside = value >= range->min && value <= range->max;

	printf("%s%-28s %8.6g   allowed: %g to %g%s\n", indent, name, value / per_unit,
	       range->min / per_unit, range->max / per_unit, inside ? "" : "   OUT OF RANGE");
}

void figures_print(const struct auo_desc *desc, const struct auo_timing *t, const char *indent)
{
	figure_print(indent, "Fclk, MHz per link", (double)t->clock_khz / AUO_LINKS,
		     &desc->fclk_khz, 1000);
	figure_print(indent, "Th, clocks per line and link",
		     (double)auo_timing_htotal(t) / AUO_LINKS, &desc->th, 1);
	figure_print(indent, "Tv, lines per frame", auo_timing_vtotal(t), &desc->tv, 1);
	figure_print(indent, "Fh, kHz", line_hz(t), &desc->fh_hz, 1000);
	figure_print(indent, "Fv, Hz", line_hz(t) / auo_timing_vtotal(t), &desc->fv_hz, 1);
}

void figures_json(const struct auo_timing *t)
{
	json_number("clock_hz", t->clock_khz * 1e3);
	json_number("hactive", t->hactive);
	json_number("hfront_porch", t->hfront_porch);
	json_number("hsync_len", t->hsync_len);
	json_number("hback_porch", t->hback_porch);
	json_number("vactive", t->vactive);
	json_number("vfront_porch", t->vfront_porch);
	json_number("vsync_len", t->vsync_len);
	json_number("vback_porch", t->vback_porch);
	json_number("link_clock_hz", t->clock_khz * 1e3 / AUO_LINKS);
	json_number("th", (double)auo_timing_htotal(t) / AUO_LINKS);
	json_number("tv", auo_timing_vtotal(t));
	json_number("line_rate_hz", line_hz(t));
	json_number("frame_rate_hz", line_hz(t) / auo_timing_vtotal(t));
}
