// SPDX-License-Identifier: GPL-2.0-only
/* The backlight's node. */

#include "auo_dimming.h"
#include "check/rules.h"

static void check_pwm(const struct auo_blu *blu, const struct dt_node *node)
{
	struct dt_spec spec = dt_spec_at(node, "pwms", "#pwm-cells", 0);
	size_t at = spec.count > 1;
	u32 period = spec.args[at];

	/* check_pins() reports a list that ends before the period. */
	if (!spec.count || dt_count(node, "pwms") < at + 2 ||
	    (period >= auo_pwm_period_min(blu) && period <= auo_pwm_period_max(blu)))
		return;

	spec.args[at] = pwm_period_ns(blu);
	report("pwm-frequency", node,
	       text("%.6g Hz (a period of %u ns)", period ? 1e9 / period : 0, period),
	       text("%u to %u Hz", blu->pwm_hz.min, blu->pwm_hz.max), "flicker, or uneven dimming",
	       text("pwms = <%s>; /* %.0f Hz */", dt_spec_text(&spec), 1e9 / spec.args[at]));
}

/* Each may be right, if the board has an inverter. */
static void check_inverted(const struct dt_node *node)
{
	struct dt_spec spec = dt_spec_at(node, "pwms", "#pwm-cells", 0);
	size_t levels = dt_count(node, "brightness-levels");

	if (spec.count > 2 && spec.args[2] & DT_INVERTED) {
		spec.args[2] &= ~DT_INVERTED;
		note("inverted", node, "PWM_POLARITY_INVERTED",
		     "normal polarity, unless the board inverts PDIM",
		     "the brightness is reversed, and full brightness is dark",
		     text("pwms = <%s>;", dt_spec_text(&spec)));
	}

	if (levels && dt_cell(node, "brightness-levels", 0) >
		      dt_cell(node, "brightness-levels", levels - 1))
		note("inverted", node, "brightness-levels that fall",
		     "levels that rise, unless the board inverts PDIM", "the brightness is reversed",
		     "brightness-levels = <LOWEST ... HIGHEST>;");
}

/* With neither a pin nor a supply, pwm-backlight says "off" with a duty of 0. */
static void check_off(const struct dt_node *node)
{
	if (dt_is(dt_follow(node, "pwms", 0), "renesas,pwm-rcar") &&
	    !dt_has(node, dt_gpio_name(node, "enable-")) && !dt_has(node, "power-supply"))
		report("pwm-off", node, "neither enable-gpios nor power-supply",
		       "one of them, as pwm-rcar refuses a duty of 0", "PDIM never stops",
		       "power-supply = <&ALWAYS_ON_REGULATOR>; /* not VDDB */");
}

/* A module's backlight of another kind keeps neither T3 nor PDIM's limits for us. */
static void check_kind(const struct panel *panel, const struct dt_node *node)
{
	if (dt_is(node, "gpio-backlight") && dt_has(node, "default-on"))
		report("backlight-kind", node, "a gpio-backlight with default-on",
		       "a pwm-backlight, or at least no default-on",
		       "a white flash at boot: light before the picture",
		       "/delete-property/ default-on;");
	else if (panel->desc->blu && dt_has(node, "compatible"))
		note("backlight-kind", node,
		     text("a backlight of the kind \"%s\", so PDIM and T3 are not checked",
			  dt_string(node, "compatible", 0) ?: ""),
		     "a pwm-backlight", "the backlight may flash at full brightness, or not dim",
		     "compatible = \"pwm-backlight\"; /* with pwms, and VBLON as enable-gpios */");
}

static void check_duty(const struct auo_blu *blu, const struct dt_node *node)
{
	size_t count = dt_count(node, "brightness-levels"), i;
	u32 *levels = keep(calloc(count + 1, sizeof(*levels)));
	u32 duty;

	for (i = 0; i < count; i++)
		levels[i] = dt_cell(node, "brightness-levels", i);

	duty = auo_lowest_duty(levels, count, dt_cell(node, "num-interpolated-steps", 0));
	if (duty >= blu->duty_min * AUO_DUTY_PER_PERCENT)
		return;

	report("pwm-duty", node,
	       text("a lowest duty of %g %%%s", (double)duty / AUO_DUTY_PER_PERCENT,
		    count ? "" : ", as there are no brightness-levels"),
	       text("%u to 100 %%", blu->duty_min), "flicker, or uneven light, at low brightness",
	       text("brightness-levels = <%u 9900>; num-interpolated-steps = <100>; default-brightness-level = <80>;",
		    (blu->duty_min - 1) * 100 + DUTY_MARGIN));
}

static void check_vblon(const struct panel *panel, const struct dt_node *node)
{
	const struct dt_node *vddb = dt_follow(panel->node, "vddb-supply", 0);
	u32 t3 = panel->desc->blu->t3_ms, delay = dt_cell(node, "post-pwm-on-delay-ms", 0);
	bool wired = dt_has(node, dt_gpio_name(node, "enable-"));

	if (wired && delay < t3)
		report("backlight-delay", node,
		       dt_has(node, "post-pwm-on-delay-ms") ?
			       text("post-pwm-on-delay-ms = <%u>", delay) :
			       "no post-pwm-on-delay-ms",
		       text("at least %u (T3)", t3),
		       "the backlight may flash at full brightness, or fail to start",
		       text("post-pwm-on-delay-ms = <%u>;", t3));

	/* Without VBLON, a switched VDDB does its job. */
	if (!wired && vddb && !supply_switch(vddb))
		report("no-light-switch", node, "no enable-gpios, and VDDB is always on",
		       "VBLON on a GPIO, or a VDDB that the driver switches",
		       "a white flash at boot, as VBLON and PDIM float high",
		       text("enable-gpios = <&GPIO LINE GPIO_ACTIVE_HIGH>; post-pwm-on-delay-ms = <%u>;",
			    t3));
}

/* The last enabled backlight that no enabled panel has, or NULL */
static const struct dt_node *spare_backlight(const struct dt *dt)
{
	const struct dt_node *node, *spare = NULL;
	bool *taken = keep(calloc(dt->count, sizeof(*taken)));

	for (node = dt->nodes; node < dt->nodes + dt->count; node++)
		if (dt_follow(node, "backlight", 0) && !dt_disabled(node))
			taken[dt_follow(node, "backlight", 0) - dt->nodes] = true;

	for (node = dt->nodes; node < dt->nodes + dt->count; node++)
		if (dt_matches(node, "*-backlight") && !dt_disabled(node) &&
		    !taken[node - dt->nodes])
			spare = node;

	return spare;
}

/* An open cell's light may be none of Linux's business, unless a node was written for it. */
static void report_untied(const struct panel *panel)
{
	const struct dt_node *spare = spare_backlight(panel->node->dt);
	bool is_wrong = panel->desc->blu || (spare && strstr(spare->name, "backlight-auo"));

	(is_wrong ? report : note)("backlight-untied", panel->node, "no backlight",
		"the panel's pwm-backlight node",
		"a white flash at boot: the light does not wait for the picture",
		text("backlight = <%s>;", spare ? dt_reference(spare) : "&BACKLIGHT"));
}

void check_backlight(const struct panel *panel)
{
	const struct dt_node *node = check_supplier(panel->node, "backlight");
	const struct auo_blu *blu = panel->desc->blu;

	if (!dt_has(panel->node, "backlight"))
		report_untied(panel);
	if (!dt_is(node, "pwm-backlight")) {
		check_kind(panel, node);
		return;
	}

	if (!dt_has(node, "pwms"))
		report("pwm-frequency", node, "no pwms", "the PWM that drives PDIM",
		       "no connector: the backlight never binds", "pwms = <&PWM 0 PERIOD 0>;");
	check_supplier(node, "power-supply");
	check_off(node);

	/* An open cell's backlight is the integrator's own, with limits that are not known here. */
	if (blu) {
		check_pwm(blu, node);
		check_duty(blu, node);
		check_inverted(node);
		check_vblon(panel, node);
	}
}
