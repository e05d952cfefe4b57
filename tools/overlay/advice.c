// SPDX-License-Identifier: GPL-2.0-only
/*
 * A finding tells what to write in a node. That is no help where "overlay" itself made the node,
 * so there the advice is an option, or a line for one of the board's own nodes.
 */

#include "check/supply.h"
#include "overlay/advice.h"

/* Which option gives each pin: by the name of our node, and its property */
static const struct {
	const char *node;
	const char *property;
	const char *option;
} pins[] = {
	{ "regulator-auo-vddb*", "gpio", "--vddb" },
	{ "regulator-auo-vdd*", "gpio", "--vdd" },
	{ "backlight-auo*", "pwms", "--pwm" },
	{ "backlight-auo*", "*gpios", "--vblon" },
	{ "panel-auo*", "det-gpios", "--det" },
	{ "panel-auo*", "lvds-sel-gpios", "--lvds-sel" },
	{ "panel-auo*", "bit-sel-gpios", "--bit-sel" },
	{ "vcom@*", "wp-gpios", "--wp" },
};

static const struct {
	const char *rules;
	const char *advice;
} options[] = {
	{ "rails-swapped", "swap --vdd and --vddb" },
	{ "no-light-switch pwm-off", "add --vblon" },
	{ "host-10-bits", "give --mapping vesa-24, or jeida-24" },
	{ "vcom", "give --vcom another bus, or leave out --vcom" },
};

/* NULL if no option gives that property of that node */
const char *advice_option(const struct dt_node *node, const char *property)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(pins); i++)
		if (dt_name_matches(node->name, pins[i].node) &&
		    dt_name_matches(property, pins[i].property))
			return pins[i].option;

	return NULL;
}

/* The fix of a finding on a pin starts with its property. */
static const char *for_pin(const struct finding *f)
{
	const char *property = text("%.*s", (int)strcspn(f->fix, " "), f->fix);
	const char *option = advice_option(f->node, property);

	if (!option)
		return NULL;

	return text("give %s another %s%s", option, strcmp(option, "--pwm") ? "line" : "PWM",
		    strcmp(f->rule, "pin-conflict") ? "" : ", or free this one");
}

static const char *for_clock(const struct plan *plan, const struct host *host)
{
	const char *given = plan->khz_is_given ? "leave out --clock" :
			    plan->millihz ? "leave out --refresh" : NULL;

	if (!host->patch || strcmp(host->patch, "clock"))
		return given;

	return text("patch the kernel, and add --patched clock%s",
		    plan->khz_is_given ? "; or leave out --clock" : "");
}

/* With the property on our rail too, the backlight would have power before the panel's driver. */
static void drop_boot_on(struct finding *f, const struct dt_node *panel)
{
	const struct dt_node *vdd = supply_switch(dt_follow(panel, "vdd-supply", 0));

	f->node = f->node == vdd ? supply_switch(dt_follow(panel, "vddb-supply", 0)) : vdd;
	f->allowed = "on neither rail, as the bootloader does not light this panel";
	f->fix = "/delete-property/ regulator-boot-on;";
}

static const char *advise(const struct plan *plan, const struct host *host, const struct finding *f)
{
	const struct dt_node *own = dt_find(plan->patch.dt, dt_path(f->node));
	size_t i;

	if (!strcmp(f->rule, "host-driver") && host->patch)
		return text("patch the kernel, and add --patched %s", host->patch);
	if (dt_name_matches(f->rule, "host-clock host-pll host-porch") &&
	    (!own || plan->khz_is_given))
		return for_clock(plan, host);
	if (!strcmp(f->rule, "disabled") && own && dt_disabled(own) != own)
		return text("this goes with the old display, so give no option a pin or rail of %s",
			    dt_path(own));
	if (own)
		return NULL;

	for (i = 0; i < ARRAY_SIZE(options); i++)
		if (dt_name_matches(f->rule, options[i].rules))
			return options[i].advice;

	return for_pin(f);
}

/* For the findings of the result, in which the new panel is @panel */
void advice_give(const struct plan *plan, const struct host *host, const struct dt_node *panel)
{
	struct finding *f;

	for (f = findings_first(); f; f = f->next) {
		if (!strcmp(f->rule, "rail-boot-on") && !dt_find(plan->patch.dt, dt_path(f->node)))
			drop_boot_on(f, panel);
		f->advice = advise(plan, host, f);
	}
}
