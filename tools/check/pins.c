// SPDX-License-Identifier: GPL-2.0-only
/* The GPIOs and the PWM of a panel, its rails, its backlight and its VCOM chip. */

#include "check/rules.h"

#define MAX_LISTED 32

static const struct {
	const char *compatibles;
	u32 lines;
} banks[] = {
	{ "fsl,imx*-gpio rockchip,gpio-bank renesas,rcar-gen*-gpio", 32 },
	{ "*,[pt]ca6416 *,[pt]ca953[59] *,[pt]ca9555 *,pcal6416", 16 },
	{ "*,[pt]ca6408 *,[pt]ca953[48] *,[pt]ca9554 *,pcal6408", 8 },
};

/* 0 if it is not known */
static u32 line_count(const struct dt_node *controller)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(banks); i++)
		if (dt_matches(controller, banks[i].compatibles))
			return dt_cell(controller, "ngpios", 0) ?: banks[i].lines;

	return dt_cell(controller, "ngpios", 0) ?: dt_cell(controller, "ti,ngpio", 0);
}

/* The specifier, if it is whole; or else one with no provider */
static struct dt_spec check_spec(const struct dt_node *node, const char *property,
				 const char *cells)
{
	struct dt_spec spec = dt_spec_at(node, property, cells, 0);
	size_t given = dt_count(node, property);

	if (!check_supplier(node, property))
		return (struct dt_spec){ };

	/* Its parent may be an expander's bus. */
	check_needs(spec.provider);
	check_needs(spec.provider ? spec.provider->parent : NULL);

	if (!dt_has(spec.provider, cells))
		report("specifier", node, text("%s = <%s ...>, which has no %s", property,
					       dt_reference(spec.provider), cells),
		       "a controller", "no connector: the lookup fails",
		       text("%s = <&CONTROLLER ...>;", property));
	else if (spec.end > given)
		report("specifier", node,
		       text("%s is %zu cell%s short", property, spec.end - given,
			    spec.end - given == 1 ? "" : "s"),
		       text("%u after the reference, as its %s says", spec.count, cells),
		       "no connector: the lookup fails",
		       text("%s = <%s>;", property, dt_spec_text(&spec)));
	else
		return spec;

	return (struct dt_spec){ };
}

static const struct dt_claim *find_claim(const struct dt_claim *claim, const struct dt_claim *own)
{
	for (; claim; claim = claim->next)
		if (claim->provider == own->provider && claim->line == own->line &&
		    claim->is_pwm == own->is_pwm &&
		    (claim->node != own->node || strcmp(claim->property, own->property)))
			break;

	return claim;
}

static const char *free_lines(const struct dt_claim *claims, const struct dt_node *controller)
{
	u32 count = min(line_count(controller) ?: MAX_LISTED, MAX_LISTED);
	struct dt_claim probe = { .provider = controller };
	const char *list = NULL;

	for (; probe.line < count; probe.line++)
		if (!find_claim(claims, &probe))
			list = list_add(list, text("%u", probe.line));

	return list ? text("; on this controller no node claims %s", list) : "";
}

static const char *free_pwms(const struct dt_claim *claims, const struct dt *dt)
{
	struct dt_claim probe = { .is_pwm = true };
	const char *list = NULL;
	int count = 0;

	for (probe.provider = dt->nodes; probe.provider < dt->nodes + dt->count; probe.provider++)
		if (dt_has(probe.provider, "#pwm-cells") && !find_claim(claims, &probe) &&
		    count++ < MAX_LISTED)
			list = list_add(list, dt_reference(probe.provider));

	return list ? text("; no node uses %s", list) : "";
}

static void check_claim(const struct dt_claim *claims, const struct dt_claim *own)
{
	const struct dt_claim *other = find_claim(claims, own);
	const char *kind = own->is_pwm ? "channel" : "line";

	/* Of two of the panel's own pins, the first to be looked at stands for both. */
	if (!other || findings_has("pin-conflict", other->node))
		return;

	report("pin-conflict", own->node,
	       text("%s %u of %s, for %s, is already in use by %s (%s)", kind, own->line,
		    dt_reference(own->provider), own->property, dt_path(other->node),
		    dt_printable(other->property)),
	       text("a %s of its own%s", kind,
		    own->is_pwm ? free_pwms(claims, own->node->dt) :
				  free_lines(claims, own->provider)),
	       supply_is_fixed(own->node) && supply_is_fixed(other->node) ?
		       "the two rails switch together, so the power sequence is not kept" :
		       "no connector, or the other device fails: the second request gets -EBUSY",
	       text("%s = <&CONTROLLER %s ...>; /* or disable the other node */", own->property,
		    own->is_pwm ? "CHANNEL" : "LINE"));
}

/* @signal is the panel's pin, for one whose flag has a usual value: low if @low. */
static void check_gpio(const struct dt_claim *claims, const struct dt_node *node,
		       const char *property, const char *signal, bool low)
{
	struct dt_spec spec = check_spec(node, property, "#gpio-cells");
	struct dt_claim own = { node, property, spec.provider, false, dt_gpio_line(&spec) };
	u32 count = line_count(spec.provider);

	if (!spec.count)
		return;

	if (count && own.line >= count)
		report("specifier", node,
		       text("line %u of %s", own.line, dt_reference(spec.provider)),
		       text("0 to %u", count - 1), "no connector: the lookup fails",
		       text("%s = <%s LINE ...>;", property, dt_reference(spec.provider)));
	check_claim(claims, &own);

	if (signal && spec.count > 1 && dt_gpio_is_low(node, property) != low) {
		spec.args[spec.count - 1] ^= DT_INVERTED;
		note("inverted", node, text("%s is active %s", property, low ? "high" : "low"),
		     text("active %s, unless the board inverts %s", low ? "low" : "high", signal),
		     text("%s means the opposite of what the driver intends", signal),
		     text("%s = <%s>;", property, dt_spec_text(&spec)));
	}
}

/* pinctrl-imx reads all of its groups as flat, or all as nested, as the first one is. */
static void check_pin_group(const struct dt_node *node)
{
	const struct dt_node *group = dt_follow(node, "pinctrl-0", 0), *iomuxc = dt_device(group);
	const struct dt_node *child;
	bool flat;

	if (!iomuxc || !dt_has(group, "fsl,pins"))
		return;

	flat = group->parent == iomuxc;
	for (child = iomuxc->child; child; child = child->sibling) {
		if (dt_has(flat ? child->child : child, "fsl,pins")) {
			report("pin-group", group, text("a group that is not as deep as %s",
							dt_path(flat ? child->child : child)),
			       "all groups at one depth",
			       "the pads are not muxed: the panel's, or all the others",
			       "/* move this node beside that one */");
			return;
		}
	}
}

/* A format pin with no GPIO is open, which selects VESA and 8 bits, unless the board straps it. */
static void check_straps(const struct panel *panel)
{
	const struct auo_mapping *mapping = panel->mapping;
	const struct dt_node *node = panel->node;

	if (mapping && !mapping->ns && !dt_has(node, dt_gpio_name(node, "lvds-sel-")))
		note("format-pin", node, text("\"%s\", and no lvds-sel-gpios", mapping->name),
		     "LVDS_SEL on a GPIO, or tied to ground",
		     "wrong colours if LVDS_SEL is open, which selects VESA",
		     "lvds-sel-gpios = <&GPIO LINE GPIO_ACTIVE_HIGH>; /* unless it is grounded */");
	if (mapping && mapping->bpc == 10 && !dt_has(node, dt_gpio_name(node, "bit-sel-")))
		note("format-pin", node, text("\"%s\", and no bit-sel-gpios", mapping->name),
		     "BITSEL on a GPIO, as it may be high only while VDD is on",
		     "wrong colours if BITSEL is open, which selects 8 bits",
		     "bit-sel-gpios = <&GPIO LINE GPIO_ACTIVE_HIGH>;");
}

static void check_rail_pin(const struct dt_claim *claims, const struct panel *panel,
			   const char *property)
{
	const struct dt_node *regulator = supply_switch(dt_follow(panel->node, property, 0));

	check_gpio(claims, regulator, supply_pin(regulator), NULL, false);
	check_pin_group(regulator);
}

void check_pins(const struct panel *panel)
{
	const struct dt_node *node = panel->node, *light = dt_follow(node, "backlight", 0), *vcom;
	struct dt_spec pwm = check_spec(light, "pwms", "#pwm-cells");
	const char *vblon = dt_gpio_name(light, dt_is(light, "gpio-backlight") ? "" : "enable-");
	struct dt_claim own = { light, "pwms", pwm.provider, true, dt_pwm_channel(&pwm) };
	const struct dt_claim *claims = dt_claims(node->dt);
	const struct auo_desc *desc = panel->desc;

	check_gpio(claims, light, vblon, desc->blu ? "VBLON" : NULL, false);
	if (pwm.count)
		check_claim(claims, &own);

	check_straps(panel);
	check_pin_group(node);
	check_pin_group(light);
	check_pin_group(pwm.provider);
	check_rail_pin(claims, panel, "vdd-supply");
	check_gpio(claims, node, dt_gpio_name(node, "lvds-sel-"), "LVDS_SEL", false);
	if (desc->max_bpc == 10)
		check_gpio(claims, node, dt_gpio_name(node, "bit-sel-"), "BITSEL", false);
	if (desc->blu) {
		check_rail_pin(claims, panel, "vddb-supply");
		check_gpio(claims, node, dt_gpio_name(node, "det-"), "DET", false);
	}

	for (vcom = node->dt->nodes; vcom < node->dt->nodes + node->dt->count; vcom++) {
		if (dt_follow(vcom, "panel", 0) != node || !dt_is(vcom, VCOM_COMPATIBLE) ||
		    dt_disabled(vcom) == vcom)
			continue;

		check_enabled(vcom, "the VCOM chip");
		check_needs(vcom->parent);
		check_gpio(claims, vcom, dt_gpio_name(vcom, "wp-"), "WP", true);
	}
}
