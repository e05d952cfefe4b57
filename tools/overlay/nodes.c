// SPDX-License-Identifier: GPL-2.0-only
/* The panel's own nodes: the same as those of the overlays in dt-bindings/. */

#include "base/model.h"
#include "check/rules.h"
#include "overlay/nodes.h"
#include "overlay/retire.h"

/* The project's choices, not AUO's figures */
#define VDD_RISE_US		1000
#define LOWEST_EVEN_DUTY	5
#define OPEN_CELL_PERIOD_NS	1000000
#define DEFAULT_BRIGHTNESS	80

struct rail {
	const char *name;
	const char *comment;
	u32 mv, rise_us, off_ms, fall_ms;
};

static void set_gpio(struct patch_node *node, const char *property, const struct dt_spec *gpio)
{
	if (gpio->provider)
		plan_append_spec(node, property, gpio);
}

static void set_rise(struct plan *plan, struct patch_node *node, const struct rail *rail)
{
	patch_set(node, "startup-delay-us", "#u", "The rise time: put your switch's own here.",
		  rail->rise_us);
	plan_remind(plan, text("The %g V rail is taken to rise in %g ms (startup-delay-us).",
			       rail->mv / 1e3, rail->rise_us / 1e3));
}

static void set_off_time(struct patch_node *node, const struct rail *rail)
{
	const char *comment = "The shortest off time that AUO allows";
	u32 us = (rail->off_ms + rail->fall_ms) * 1000;

	if (rail->fall_ms)
		comment = text("AUO's shortest off time, and %u ms for the rail to fall, which is not AUO's figure",
			       rail->fall_ms);
	if (dt_cell(node->base, "off-on-delay-us", 0) < us)
		patch_set(node, "off-on-delay-us", "#u", comment, us);
}

/* One of the tree's own only gains the times that it lacks. */
static struct patch_node *write_rail(struct plan *plan, const struct rail_source *source,
				     const struct rail *rail)
{
	const struct dt_node *regulator = source->regulator, *pin = supply_switch(regulator);
	struct patch_node *node;

	if (regulator) {
		node = plan_at(plan, regulator);
		if (supply_is_fixed(pin) && pin == regulator && !dt_has(pin, "startup-delay-us") &&
		    !dt_has(pin, "regulator-enable-ramp-delay"))
			set_rise(plan, node, rail);
		if (supply_is_fixed(pin))
			set_off_time(plan_at(plan, pin), rail);
		return node;
	}

	node = plan_regulator(plan, rail->name, rail->comment);
	patch_set(node, "regulator-min-microvolt", "u", rail->mv * 1000);
	patch_set(node, "regulator-max-microvolt", "u", rail->mv * 1000);
	set_gpio(node, "gpio", &source->gpio);
	if (!source->low)
		patch_set(node, "enable-active-high", "");
	set_rise(plan, node, rail);
	set_off_time(node, rail);

	return node;
}

static void write_dimming(struct patch_node *node, const struct request *request)
{
	const struct auo_blu *blu = request->desc->blu;
	u32 period = blu ? pwm_period_ns(blu) : OPEN_CELL_PERIOD_NS;
	u32 duty = max(blu ? blu->duty_min : 0, LOWEST_EVEN_DUTY);
	struct dt_spec pwm = request->pwm;

	pwm.args[pwm.count > 1] = period;
	patch_set(node, "compatible", "s", "pwm-backlight");
	patch_set(node, "pwms", "#", text("PDIM, at %.0f Hz", 1e9 / period));
	plan_append_spec(node, "pwms", &pwm);
	patch_set(node, "brightness-levels", "#uu",
		  text("Brightness 0 is off, 1 is a duty just over %u %%, and 100 is full.", duty),
		  (duty - 1) * 100 + DUTY_MARGIN, 9900);
	patch_set(node, "num-interpolated-steps", "u", 100);
	patch_set(node, "default-brightness-level", "u", DEFAULT_BRIGHTNESS);
}

static struct patch_node *write_backlight(struct plan *plan, const struct request *request)
{
	struct patch_node *node = plan_new(plan, "backlight-auo", "auo_backlight"), *supply;
	const struct dt_spec *vblon = &request->gpios[GPIO_VBLON];
	const struct auo_blu *blu = request->desc->blu;

	if (!request->pwm.provider) {
		node->comment = "VBLON alone: PDIM is left open, for full brightness.";
		patch_set(node, "compatible", "s", "gpio-backlight");
		set_gpio(node, "gpios", vblon);
		return node;
	}

	write_dimming(node, request);
	if (!blu)
		plan_remind(plan, "The backlight is your own: its PWM period and lowest duty are only examples.");

	if (vblon->provider) {
		set_gpio(node, "enable-gpios", vblon);
		patch_set(node, "post-pwm-on-delay-ms", "#u", "T3: from PDIM to VBLON",
			  blu ? blu->t3_ms : 0);
	} else if (!(request->pwm.args[2] & DT_INVERTED)) {
		supply = plan_regulator(plan, "pdim",
					"No real rail. With a supply, pwm-backlight stops its PWM for \"off\"; without one it asks for a duty of 0, which some PWMs refuse.");
		patch_set(supply, "regulator-always-on", "");
		patch_set(node, "power-supply", "&", supply);
	}

	return node;
}

static void write_timing(struct plan *plan, struct patch_node *panel)
{
	struct patch_node *node;
	struct auo_timing t;
	bool is_hosts;
	double hz;

	auo_timing_typical(plan->desc, &t);
	if (plan->khz == t.clock_khz && !plan->millihz)
		return;

	is_hosts = plan->khz != t.clock_khz && !plan->khz_is_given;
	solve_rate(plan->desc, plan->khz, plan->millihz, &t);
	hz = timing_hz(&t);
	if (is_hosts || (hz < 59 && !plan->millihz))
		plan_remind(plan, text("The pixel clock is %g MHz%s, which gives %.0f Hz.",
				       t.clock_khz / 1e3,
				       is_hosts ? ", as the host cannot make the typical one" : "",
				       hz));

	node = patch_child(panel, "panel-timing");
	node->comment = text("%.4g Hz. The clock and the horizontal figures count both links.", hz);
	patch_set(node, "clock-frequency", "u", t.clock_khz * 1000);
	patch_set(node, "hactive", "u", t.hactive);
	patch_set(node, "hfront-porch", "u", t.hfront_porch);
	patch_set(node, "hsync-len", "u", t.hsync_len);
	patch_set(node, "hback-porch", "u", t.hback_porch);
	patch_set(node, "vactive", "u", t.vactive);
	patch_set(node, "vfront-porch", "u", t.vfront_porch);
	patch_set(node, "vsync-len", "u", t.vsync_len);
	patch_set(node, "vback-porch", "u", t.vback_porch);
}

static void write_ports(struct plan *plan, struct patch_node *panel)
{
	static const char *const links[] = { "odd", "even" };
	struct patch_node *port;
	int i;

	if (!plan->outputs[1]) {
		port = patch_child(panel, "port");
		port->comment = "This host has one port for both links.";
		plan_link(plan_endpoint(port, "auo_panel_in"),
			  plan_endpoint(plan->outputs[0], "auo_host_out"));
		return;
	}

	for (i = 0; i < AUO_LINKS; i++) {
		port = plan_numbered(patch_child(panel, "ports"), "port", i);
		patch_set(port, text("dual-lvds-%s-pixels", links[i]), "");
		plan_link(plan_endpoint(port, text("auo_panel_%s", links[i])),
			  plan_endpoint(plan->outputs[i], text("auo_host_%s", links[i])));
	}
}

static void write_vcom(struct plan *plan, const struct request *request, struct patch_node *panel)
{
	struct patch_node *node = plan_numbered(plan_at(plan, request->vcom), "vcom", VCOM_ADDRESS);

	patch_label(node, "auo_vcom");
	patch_set(node, "compatible", "s", VCOM_COMPATIBLE);
	patch_set(node, "reg", "x", VCOM_ADDRESS);
	patch_set(node, "panel", "&", panel);
	set_gpio(node, "wp-gpios", &request->gpios[GPIO_WP]);
	if (node->base)
		patch_set(node, "status", "s", "okay");
}

static void write_pin_groups(struct plan *plan, const struct request *request,
			     struct patch_node *first)
{
	const struct dt_node *groups[MAX_PIN_GROUPS];
	int count = retire_pin_groups(plan, request, groups), i;

	if (count)
		patch_set(first, "pinctrl-names", "#s", "Of the panel's nodes, this probes first.",
			  "default");
	for (i = 0; i < count; i++)
		patch_append(first, "pinctrl-0", ",&", plan_at(plan, groups[i]));
}

void nodes_write(struct plan *plan, const struct request *request, struct patch_node *panel)
{
	struct patch_node *vdd, *vddb = NULL, *first;
	const struct auo_desc *desc = request->desc;
	const struct auo_blu *blu = desc->blu;

	patch_set(panel, "compatible", "s", model_compatible(desc));
	vdd = write_rail(plan, &request->vdd,
			 &(struct rail){ "vdd", "VDD, the LCD's supply", desc->vdd_mv.typ,
					 VDD_RISE_US, desc->delays.t7_ms, request->vdd_fall_ms });
	plan_remind(plan, text("VDD is taken to fall in %u ms, which is added to AUO's off time. That is not AUO's figure: give your board's with --vdd-fall.",
			       request->vdd_fall_ms));
	patch_set(panel, "vdd-supply", "&", vdd);
	if (blu) {
		vddb = write_rail(plan, &request->vddb,
				  &(struct rail){ "vddb", "VDDB, the backlight's supply",
						  blu->vddb_mv.typ, blu->t1_ms * 1000,
						  blu->t7_ms });
		patch_set(panel, "vddb-supply", "&", vddb);
	}

	if (request->pwm.provider || request->gpios[GPIO_VBLON].provider)
		patch_set(panel, "backlight", "&", write_backlight(plan, request));
	patch_set(panel, "data-mapping", "s", request->mapping->name);
	patch_set(panel, "auo,light-in-background", "#", "A modeset returns once the link runs.");
	set_gpio(panel, "lvds-sel-gpios", &request->gpios[GPIO_LVDS_SEL]);
	set_gpio(panel, "bit-sel-gpios", &request->gpios[GPIO_BIT_SEL]);
	set_gpio(panel, "det-gpios", &request->gpios[GPIO_DET]);
	if (request->rotation)
		patch_set(panel, "rotation", "u", request->rotation);

	first = !vdd->base ? vdd : vddb && !vddb->base ? vddb : panel;
	write_pin_groups(plan, request, first);
	write_timing(plan, panel);
	write_ports(plan, panel);
	if (request->vcom)
		write_vcom(plan, request, panel);
}
