// SPDX-License-Identifier: GPL-2.0-only
/* Rockchip's RK3568, under Rockchip's own kernel: mainline has no driver for its LVDS. */

#include "hosts/rockchip.h"

#define COMPATIBLE "rockchip,rk3568-lvds"

/* From dt-bindings/clock/rk3568-cru.h. HPLL, which HDMI retunes, is another provider's. */
#define PLL_CPLL	3
#define PLL_GPLL	4
#define PLL_VPLL	5
#define DCLK_VOP0	223

#define CPLL_KHZ	1000000
#define GPLL_KHZ	1188000
#define VPLL_MIN_KHZ	594000
#define VP2_MAX_KHZ	150000
#define NUM_VPS		3
#define PLANE_MASK	"rockchip,plane-mask"
#define ALL_PLANES	0x3f
#define SUBSYSTEM	"rockchip,display-subsystem"

/* The RK3566 has the same compatible, and one link. */
static bool has_two(const struct dt_node *device)
{
	return dt_search(device->dt, COMPATIBLE, device) &&
	       !dt_is(device->dt->nodes, "rockchip,rk3566");
}

/* The video port of an input, if it is one of the three; or NULL */
static const struct dt_node *vp_of(const struct dt_node *input)
{
	const struct dt_node *port = input ? dt_remote(input)->parent : NULL;

	if (!dt_is(dt_device(port), "rockchip,rk3568-vop") || dt_number(port) >= NUM_VPS)
		return NULL;

	return port;
}

static const struct dt_node *cru_of(const struct dt_node *vp)
{
	return dt_search(vp->dt, "rockchip,rk3568-cru", NULL);
}

/* The node whose word on a video port's clock counts: the port's own is applied last. */
static const struct dt_node *assigner(const struct dt_node *vp)
{
	return dt_assigned_parent(vp, DCLK_VOP0 + dt_number(vp)).provider ? vp : dt_device(vp);
}

/* Its PLL; all zeros if the bootloader's choice stands */
static struct dt_spec pll_of(const struct dt_node *vp)
{
	struct dt_spec pll = dt_assigned_parent(assigner(vp), DCLK_VOP0 + dt_number(vp));

	return pll.provider ? pll : dt_assigned_parent(cru_of(vp), DCLK_VOP0 + dt_number(vp));
}

/* Another video port that is in use, and would retune @pll; or NULL. By custom, VP1 has VPLL. */
static const struct dt_node *pll_rival(const struct plan *plan, const struct dt_node *vp,
				       struct dt_spec pll)
{
	const struct dt_node *other;
	struct dt_spec its;
	u32 i;

	for (i = 0; i < NUM_VPS; i++) {
		other = dt_port(dt_device(vp), i);
		if (other == vp || !rockchip_is_used(plan, other))
			continue;

		its = pll_of(other);
		if (its.provider ? its.provider == pll.provider && its.args[0] == pll.args[0] :
				   i == 1 && pll.args[0] == PLL_VPLL)
			return other;
	}

	return NULL;
}

/* If the tree hands out all the planes, the driver drops a video port that gets none. */
static bool has_planes(const struct dt_node *vp)
{
	u32 all = 0, i;

	for (i = 0; i < NUM_VPS; i++)
		all |= dt_cell(dt_port(dt_device(vp), i), PLANE_MASK, 0);

	return all != ALL_PLANES || dt_cell(vp, PLANE_MASK, 0);
}

static void check_clock(const struct panel *panel, const struct dt_node *vp)
{
	const char *fix = text("/* in assigned-clocks, give DCLK_VOP%u the parent PLL_VPLL, and no other video port */",
			       dt_number(vp));
	struct dt_spec pll = pll_of(vp);
	const struct dt_node *other = pll_rival(NULL, vp, pll);
	bool is_crus = pll.provider == cru_of(vp);

	if (!pll.provider)
		note("host-pll", assigner(vp),
		     text("no parent for VP%u's clock, so it is not checked", dt_number(vp)),
		     "VPLL, which follows the mode", WRONG_CLOCK, fix);
	else if (is_crus && (pll.args[0] == PLL_GPLL || pll.args[0] == PLL_CPLL))
		rockchip_check_divided(panel, assigner(vp),
				       pll.args[0] == PLL_GPLL ? GPLL_KHZ : CPLL_KHZ, fix);
	else if (other)
		note("host-pll", assigner(vp),
		     text("VP%u shares its PLL with VP%u", dt_number(vp), dt_number(other)),
		     "a PLL that only the panel uses",
		     "a modeset on that output changes the panel's clock", fix);
}

static void check_vp(const struct panel *panel, const struct dt_node *vp)
{
	u32 khz = panel->timing.clock_khz;

	if (!has_planes(vp))
		report("host-shared", vp, "the other video ports have all the planes",
		       "a plane for the panel", "no picture: the video port gets no CRTC",
		       PLANE_MASK " = <PLANES>; /* and take those from the others */");
	if (!dt_search(vp->dt, SUBSYSTEM, NULL))
		note("graph", vp->dt->nodes, "no display-subsystem", "one that lists the video ports",
		     "no DRM device",
		     text("display-subsystem { compatible = \"" SUBSYSTEM "\"; ports = <%s>; };",
			  dt_reference(vp->parent)));
	if (dt_number(vp) == 2 && khz > VP2_MAX_KHZ)
		report("host-clock", dt_child(panel->node, "panel-timing") ?: panel->node,
		       text("a pixel clock of %g MHz", khz / 1e3), "at most 150 MHz on VP2",
		       "no modes", timing_fix(panel->desc, 0));
	if (khz && cru_of(vp))
		check_clock(panel, vp);
}

/* The driver knows the second transmitter by its alias. Returns the node that lacks it, or NULL. */
static const struct dt_node *bad_aliases(const struct dt_node *twin)
{
	const struct dt_node *aliases = dt_child(twin->dt->nodes, "aliases");

	return strcmp(dt_string(aliases, "lvds1", 0) ?: "", dt_path(twin)) ? aliases : NULL;
}

static void check(const struct panel *panel, const struct links *links)
{
	const struct dt_node *other = dt_search(links->device->dt, COMPATIBLE, links->device);
	const struct dt_node *first = host_leads(links->device, other) ? links->device : other;
	const struct dt_node *twin = first == other ? links->device : other, *input = NULL;

	rockchip_check_dual(first);
	rockchip_check_device(first);
	rockchip_check_device(twin);
	rockchip_check_inputs(first);
	if (bad_aliases(twin))
		report("single-link", bad_aliases(twin), "no lvds1 for the second transmitter",
		       "two links", "no connector: the first waits for the second for ever",
		       text("lvds1 = %s;", dt_reference(twin)));

	while ((input = rockchip_next_input(first, input)))
		if (!dt_disabled(input) && vp_of(input))
			check_vp(panel, vp_of(input));
}

/* The driver's own sharing of the planes would not heed a cursor's. */
static bool has_cursors(const struct dt_node *vop)
{
	u32 i = 0;

	while (i < NUM_VPS && !dt_has(dt_port(vop, i), "cursor-win-id"))
		i++;

	return i < NUM_VPS;
}

/* One with planes; and VP1 before VP2, as every release lets VP1 retune its PLL */
static int rank(const struct plan *plan, const struct dt_node *input)
{
	const struct dt_node *vp = vp_of(input);

	if ((!has_planes(vp) && has_cursors(dt_device(vp))) ||
	    (dt_number(vp) == 2 && plan->khz > VP2_MAX_KHZ))
		return -1;

	return 4 * has_planes(vp) + (dt_number(vp) == 1);
}

static void plan_controller(struct plan *plan, const struct dt_node *vp)
{
	const struct dt_node *vop = dt_device(vp);
	struct patch_node *subsystem;
	u32 i;

	for (i = 0; i < NUM_VPS && !has_planes(vp) && !has_cursors(vop); i++)
		if (dt_has(dt_port(vop, i), PLANE_MASK))
			patch_set(plan_at(plan, dt_port(vop, i)), PLANE_MASK, "#u",
				  "The panel's port had no plane. With no masks, the driver shares them out.",
				  0);

	if (!dt_search(vp->dt, SUBSYSTEM, NULL)) {
		subsystem = plan_new(plan, "display-subsystem", "auo_display_subsystem");
		patch_set(subsystem, "compatible", "s", SUBSYSTEM);
		patch_set(subsystem, "ports", "&", plan_at(plan, vp->parent));
	}
}

/* VPLL is given the rate that the driver would choose, as 5.10's does not retune it for VP2. */
static void plan_clock(struct plan *plan, const struct dt_node *vp)
{
	u32 divider = roundup(DIV_ROUND_UP(VPLL_MIN_KHZ, plan->khz), 2), number = dt_number(vp);
	struct clock_wish wishes[] = { { DCLK_VOP0 + number, PLL_VPLL },
				       { PLL_VPLL, 0, plan->khz * divider * 1000 } };
	struct dt_spec vpll = { cru_of(vp), 1, { PLL_VPLL } };
	bool on_gpll = pll_rival(plan, vp, vpll) || (number == 2 && !(GPLL_KHZ % plan->khz));

	if (on_gpll) {
		wishes[0].parent = PLL_GPLL;
		rockchip_plan_divided(plan, GPLL_KHZ);
	}

	plan_clocks(plan, assigner(vp), vpll.provider, wishes, on_gpll ? 1 : 2,
		    text("DCLK_VOP%u (%u) runs from %s.", number, wishes[0].id,
			 on_gpll ? "PLL_GPLL (4)" : "PLL_VPLL (5)"));
	plan_remind(plan, text("The panel runs from video port %u, and %s.", number,
			       on_gpll ? "GPLL" : "VPLL"));
}

static const char *plan(struct plan *plan)
{
	const struct dt_node *devices[] = { plan->device, plan->twin }, *chosen, *input = NULL;
	int i;

	patch_set(plan_at(plan, plan->device), "dual-channel", "");
	if (bad_aliases(plan->twin))
		patch_set(plan_at(plan, bad_aliases(plan->twin)), "lvds1", "s",
			  dt_path(plan->twin));
	for (i = 0; i < AUO_LINKS; i++) {
		plan_output(plan, devices[i], 1);
		rockchip_plan_device(plan, devices[i]);
	}

	chosen = rockchip_choose_input(plan, rank);
	for (i = 0; chosen && i < AUO_LINKS; i++)
		while ((input = rockchip_next_input(devices[i], input)))
			if (dt_remote(input)->parent == dt_remote(chosen)->parent)
				rockchip_plan_input(plan, input);
			else
				plan_disable(plan, input, "both links run from one video port");

	if (vp_of(chosen))
		plan_controller(plan, vp_of(chosen));
	if (vp_of(chosen) && cru_of(chosen))
		plan_clock(plan, vp_of(chosen));

	return NULL;
}

const struct host host_rk3568 = {
	.compatibles = COMPATIBLE,
	.matches = has_two,
	.name = "RK3568 under Rockchip's kernel",
	.options = ROCKCHIP_OPTIONS ", PHY_ROCKCHIP_INNO_DSIDPHY",
	.ports = 2,
	.outputs = { 1, 1 },
	.is_pair = true,
	.check = check,
	.plan = plan,
};
