// SPDX-License-Identifier: GPL-2.0-only
/* auo-panel timing */

#include "base/model.h"
#include "commands/command.h"
#include "report/figures.h"
#include "report/json.h"

static bool is_link_clock(const struct auo_desc *desc, u64 hz)
{
	return hz >= desc->fclk_khz.min * 1000ULL && hz <= desc->fclk_khz.max * 1000ULL;
}

static bool is_frame_rate(const struct auo_desc *desc, u32 millihz)
{
	return millihz >= desc->fv_hz.min * 1000 && millihz <= desc->fv_hz.max * 1000;
}

/* Why is there no timing? Narrow the line length limit by limit, and see which leaves none. */
static const char *ruled_out_by(const struct auo_desc *desc, u64 hz, u32 millihz)
{
	u64 link_hz = hz / AUO_LINKS;
	u64 shortest = max(desc->th.min, DIV_ROUND_UP(link_hz, desc->fh_hz.max));
	u64 longest = min(desc->th.max, link_hz / desc->fh_hz.min);
	double rate = millihz / 1e3;

	if (!is_frame_rate(desc, millihz))
		return text("the frame rate (Fv) must be %u to %u Hz", desc->fv_hz.min,
			    desc->fv_hz.max);

	if (!is_link_clock(desc, link_hz))
		return text("the clock (Fclk) must be %g to %g MHz for both links together%s",
			    desc->fclk_khz.min * AUO_LINKS / 1e3,
			    desc->fclk_khz.max * AUO_LINKS / 1e3,
			    is_link_clock(desc, hz) ? "; if yours is per link, double it" : "");

	if (shortest > longest)
		return text("the line rate (Fh) must be %g to %g kHz, not %.2f to %.2f",
			    desc->fh_hz.min / 1e3, desc->fh_hz.max / 1e3,
			    link_hz / 1e3 / desc->th.max, link_hz / 1e3 / desc->th.min);

	if (link_hz / rate / shortest < desc->tv.min || link_hz / rate / longest > desc->tv.max)
		return text("a frame (Tv) must have %u to %u lines, so this clock gives %.2f to %.2f Hz",
			    desc->tv.min, desc->tv.max,
			    max((double)link_hz / longest / desc->tv.max, desc->fv_hz.min),
			    min((double)link_hz / shortest / desc->tv.min, desc->fv_hz.max));

	return "no whole numbers of clocks (Th) and lines (Tv) come within 0.01 Hz";
}

/* In kHz, or 0 if no clock gives that rate. */
static u32 nearest_clock(const struct auo_desc *desc, u32 khz, u32 millihz)
{
	u32 lowest = desc->fclk_khz.min * AUO_LINKS, highest = desc->fclk_khz.max * AUO_LINKS;
	struct auo_timing t;
	u32 step;

	if (!is_frame_rate(desc, millihz))
		return 0;

	khz = max(lowest, min(khz, highest));
	for (step = 0; step <= highest - lowest; step++) {
		if (auo_timing_solve(desc, khz - step, millihz, &t) ||
		    auo_timing_solve(desc, khz + step, millihz, &t))
			return t.clock_khz;
	}

	return 0;
}

static int no_timing(const struct auo_desc *desc, u64 hz, u32 millihz, bool json)
{
	const char *why = ruled_out_by(desc, hz, millihz);
	u32 nearest = nearest_clock(desc, hz / 1000, millihz);

	if (!json)
		return fail(EXIT_FINDING, "the %s cannot run %g Hz from %.9g MHz: %s.%s",
			    desc->name, millihz / 1e3, hz / 1e6, why,
			    nearest ? text("\nThe nearest clock that works is %g MHz.",
					   nearest / 1e3) :
				      "");

	json_open(NULL, '{');
	json_string("model", desc->name);
	json_string("timing", NULL);
	json_string("reason", why);
	json_number("nearest_clock_hz", nearest ? nearest * 1e3 : -1);
	json_close('}');

	return EXIT_FINDING;
}

static int run(const struct args *args)
{
	const char *clock = option(args, "clock");
	const char *refresh = option(args, "refresh");
	const struct auo_desc *desc = model_find(args->words[0]);
	struct auo_timing t;
	const char *node;
	u32 millihz;
	u64 hz;

	if (!desc)
		return model_unknown(args->words[0]);

	auo_timing_typical(desc, &t);
	hz = t.clock_khz * 1000ULL;
	millihz = desc->fv_hz.typ * 1000;
	if (clock && !parse_clock(clock, &hz))
		return fail(EXIT_INPUT,
			    "--clock is '%s'; write it as 141.2MHz, 141200kHz or 141200000",
			    clock);
	if (refresh && !parse_refresh(refresh, &millihz))
		return fail(EXIT_INPUT, "--refresh is '%s'; write it in Hz, as 50 or 59.94",
			    refresh);

	/* The solver's tolerance would let a rate just past the limit through. */
	if (!is_frame_rate(desc, millihz) ||
	    ((clock || refresh) && !auo_timing_solve(desc, hz / 1000, millihz, &t)))
		return no_timing(desc, hz, millihz, args->json);

	node = text("panel-timing {\n\t%s\n};\n", timing_properties(&t, hz, "\n\t"));
	if (args->json) {
		json_open(NULL, '{');
		json_string("model", desc->name);
		json_open("timing", '{');
		figures_json(&t);
		json_close('}');
		json_string("node", node);
		json_close('}');
	} else {
		printf("/*\n * %s, in the datasheet's terms:\n", desc->name);
		figures_print(desc, &t, " *   ");
		printf(" */\n%s", node);
	}

	return EXIT_CLEAN;
}

const struct command command_timing = {
	.name = "timing",
	.usage = "MODEL [--clock 141.2MHz] [--refresh 50] [--json]",
	.help = "Print a legal panel-timing node. The clock counts both links.",
	.options = { "clock", "refresh" },
	.json = true,
	.min_words = 1,
	.max_words = 1,
	.run = run,
};
