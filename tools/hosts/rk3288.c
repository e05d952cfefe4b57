// SPDX-License-Identifier: GPL-2.0-only
/* Rockchip's RK3288, under mainline and under Rockchip's own kernel */

#include "hosts/rockchip.h"

/* From dt-bindings/clock/rk3288-cru.h */
#define PLL_CPLL	3
#define PLL_GPLL	4
#define PLL_NPLL	5

static u32 pll_khz(const struct dt *dt, u32 id)
{
	return dt_assigned_rate(dt_search(dt, "rockchip,rk3288-cru", NULL), id) / 1000;
}

/* The pixel clock comes from whichever of three PLLs gets nearest, and retunes none. */
static void check_clock(const struct panel *panel)
{
	u32 khz = panel->timing.clock_khz, gpll = pll_khz(panel->node->dt, PLL_GPLL);
	u32 best = gpll, id, pll;

	if (!khz || !gpll)
		return;

	for (id = PLL_CPLL; id <= PLL_NPLL; id++) {
		pll = pll_khz(panel->node->dt, id);
		if (pll && rockchip_divided(pll, khz) > rockchip_divided(best, khz))
			best = pll;
	}

	rockchip_check_divided(panel, panel->node, best,
			       text("panel-timing { %s };",
				    timing_fix(panel->desc, rockchip_solve(panel->desc, gpll, 0))));
}

static void check_source(const struct panel *panel, const struct dt_node *device)
{
	rockchip_check_device(device);
	rockchip_check_inputs(device);
	check_clock(panel);
}

/* Of two equal inputs the last is taken, as HDMI needs the first for its largest modes. */
static void plan_source(struct plan *plan)
{
	u32 gpll = pll_khz(plan->patch.dt, PLL_GPLL);

	rockchip_plan_device(plan, plan->device);
	rockchip_plan_input(plan, rockchip_choose_input(plan, NULL));
	if (gpll)
		rockchip_plan_divided(plan, gpll);
	plan_output(plan, plan->device, 1);
}

static void check(const struct panel *panel, const struct links *links)
{
	const char *kind = dt_string(links->device, "rockchip,output", 0);

	if (!kind || strcmp(kind, "duallvds"))
		report("single-link", links->device,
		       kind ? text("rockchip,output = \"%s\"", kind) : "no rockchip,output",
		       "\"duallvds\"", ONE_LINK, "rockchip,output = \"duallvds\";");

	if (!dt_has(panel->node, "data-mapping"))
		report("host-mapping", panel->node, "no data-mapping",
		       "an explicit one, as this host sends 18 bits without it", "a dim picture",
		       "data-mapping = \"vesa-24\";");

	check_source(panel, links->device);
}

/* The binding requires these, the driver reads none, and nothing tells which rails they are. */
static void plan_supplies(struct plan *plan)
{
	static const char *const names[] = { "avdd1v0", "avdd1v8", "avdd3v3" };
	struct patch_node *node = NULL;
	const char *property;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(names); i++) {
		property = text("%s-supply", names[i]);
		if (dt_has(plan->device, property))
			continue;

		node = plan_regulator(plan, names[i], "A stand-in: name the board's own rail instead.");
		patch_set(node, "regulator-always-on", "");
		patch_set(plan_at(plan, plan->device), property, "&", node);
	}

	if (node)
		plan_remind(plan, "The transmitter's avdd supplies are stand-ins. Its driver switches none, so the real rails must be always on.");
}

static const char *plan(struct plan *plan)
{
	plan_supplies(plan);
	patch_set(plan_at(plan, plan->device), "rockchip,output", "s", "duallvds");
	plan_source(plan);

	return NULL;
}

const struct host host_rk3288 = {
	.compatibles = "rockchip,rk3288-lvds",
	.name = "RK3288",
	.options = ROCKCHIP_OPTIONS,
	.ports = 1,
	.outputs = { 1 },
	.check = check,
	.plan = plan,
};

/* Mainline's node points to the GRF. Rockchip's lies inside it, and has a PHY called "phy". */
static bool is_vendor(const struct dt_node *device)
{
	return !dt_has(device, "rockchip,grf") &&
	       (dt_matches(device->parent, "rockchip,*-grf") ||
		!strcmp(dt_string(device, "phy-names", 0) ?: "", "phy") ||
		rockchip_is_dual(device));
}

static void check_vendor(const struct panel *panel, const struct links *links)
{
	const struct dt_node *phy = dt_follow(links->device, "phys", 0);

	if (dt_is(phy, "rockchip,rk3288-video-phy") && !dt_has(links->device, PATCHED))
		doubt("host-driver", links->device,
		      text("it needs %s, whose driver Rockchip's 5.10 and 6.1 do not build",
			   dt_path(phy)),
		      "a kernel with \"obj-y += phy-rockchip-inno-video-phy.o\" in drivers/phy/rockchip/Makefile, or mainline's",
		      "no display at all, not even HDMI: DRM waits for this PHY for ever",
		      PATCHED " = \"phy\"; /* once the kernel has that driver */");

	rockchip_check_dual(links->device);
	check_source(panel, links->device);
}

static const char *plan_vendor(struct plan *plan)
{
	patch_set(plan_at(plan, plan->device), "dual-channel", "");
	plan_source(plan);

	return NULL;
}

const struct host host_rk3288_vendor = {
	.compatibles = "rockchip,rk3288-lvds",
	.matches = is_vendor,
	.name = "RK3288 under Rockchip's kernel",
	.options = ROCKCHIP_OPTIONS ", and the PHY's driver, which has no option",
	.ports = 1,
	.outputs = { 1 },
	.patch = "phy",
	.ten_bits = true,
	.check = check_vendor,
	.plan = plan_vendor,
};
