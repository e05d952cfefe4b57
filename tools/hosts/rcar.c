// SPDX-License-Identifier: GPL-2.0-only
/* Renesas's RZ/G2E, and R-Car E3 and D3 */

#include "hosts/host.h"

#define CAT874_GPIO0		"/soc/gpio@e6050000"
#define CAT874_ROUTE_LINE	17

/* Its first clock only runs its registers. */
static bool has_pll_input(const struct dt_node *device)
{
	return dt_string(device, "clock-names", 1);
}

static void check_clock(const struct dt_node *device)
{
	if (dt_has(device, "clocks") && !dt_disabled(device) && !has_pll_input(device))
		report("host-pll", device, "no input clock for its PLL", "extal, or a dclkin",
		       "no connector: the transmitter's probe fails",
		       "clocks = <&cpg CPG_MOD 727>, <&extal_clk>; clock-names = \"fck\", \"extal\";");
}

static void check(const struct panel *panel, const struct links *links)
{
	const struct dt_node *first = links->device, *second = dt_device(links->second);

	if (!second || second == first)
		return;

	if (!host_leads(first, second)) {
		first = second;
		second = links->device;
	}

	if (dt_follow(first, "renesas,companion", 0) != second)
		report("single-link", first, "no renesas,companion for the second link", "two links",
		       ONE_LINK, text("renesas,companion = <%s>;", dt_reference(second)));
	check_clock(first);
	check_clock(second);
}

/* The twin's clocks if it has some, or else the crystal, which is the CPG's first clock. */
static void plan_clock(struct plan *plan, const struct dt_node *device, const struct dt_node *twin)
{
	struct dt_spec spec = dt_spec_at(device, "clocks", "#clock-cells", 0);
	const struct dt_node *extal = dt_follow(spec.provider, "clocks", 0);
	struct patch_node *node = plan_at(plan, device);
	const char *name;
	int i;

	if (has_pll_input(device) || !spec.provider || (!extal && !has_pll_input(twin)))
		return;

	patch_set(node, "clocks", "#", "Its PLL needs an input.");
	plan_append_spec(node, "clocks", &spec);
	patch_set(node, "clock-names", "s", "fck");

	for (i = 1; i < 4 && (name = dt_string(twin, "clock-names", i)); i++) {
		spec = dt_spec_at(twin, "clocks", "#clock-cells", i);
		plan_append_spec(node, "clocks", &spec);
		patch_append(node, "clock-names", "s", name);
	}
	if (i == 1) {
		patch_append(node, "clocks", ",&", plan_at(plan, extal));
		patch_append(node, "clock-names", "s", "extal");
	}
}

/* Silicon Linux's board has a switch in its links. */
static void plan_cat874(struct plan *plan)
{
	const struct dt_node *gpio = dt_find(plan->patch.dt, CAT874_GPIO0);
	const struct dt_claim *claim;
	struct patch_node *hog;

	if (!gpio || !dt_is(plan->patch.dt->nodes, "si-linux,cat874"))
		return;

	for (claim = dt_claims(plan->patch.dt); claim; claim = claim->next)
		if (claim->provider == gpio && claim->line == CAT874_ROUTE_LINE)
			return;

	hog = patch_child(plan_at(plan, gpio), "auo-lvds-route-hog");
	hog->comment = "Low steers both links to the connector, and high to the on-board bridge.";
	patch_set(hog, "gpio-hog", "");
	patch_set(hog, "gpios", "uu", CAT874_ROUTE_LINE, 0);
	patch_set(hog, "output-low", "");
}

static const char *plan(struct plan *plan)
{
	if (dt_follow(plan->device, "renesas,companion", 0) != plan->twin)
		patch_set(plan_at(plan, plan->device), "renesas,companion", "&",
			  plan_at(plan, plan->twin));

	plan_clock(plan, plan->device, plan->twin);
	plan_clock(plan, plan->twin, plan->device);
	plan_output(plan, plan->device, 1);
	plan_output(plan, plan->twin, 1);
	plan_cat874(plan);

	return NULL;
}

const struct host host_rcar = {
	.compatibles = "renesas,r8a774c0-lvds renesas,r8a77990-lvds renesas,r8a77995-lvds",
	.name = "R-Car or RZ/G2",
	.options = "DRM_RCAR_DU, DRM_RCAR_USE_LVDS, VIDEO_RENESAS_VSP1, VIDEO_RENESAS_FCP",
	.ports = 2,
	.outputs = { 1, 1 },
	.max_khz = 148500,
	.is_pair = true,
	.check = check,
	.plan = plan,
};
