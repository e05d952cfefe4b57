// SPDX-License-Identifier: GPL-2.0-only
/* What Rockchip's transmitters share. */

#include "hosts/rockchip.h"

/* The switch that Rockchip's own kernel reads */
bool rockchip_is_dual(const struct dt_node *device)
{
	return dt_has(device, "dual-channel") || dt_has(device, "rockchip,dual-channel");
}

void rockchip_check_dual(const struct dt_node *device)
{
	if (!rockchip_is_dual(device))
		report("single-link", device, "no dual-channel", "two links", ONE_LINK,
		       "dual-channel;");
}

/* The next enabled route after @route by which U-Boot hands its logo on this device to Linux */
static const struct dt_node *next_route(const struct dt_node *device, const struct dt_node *route)
{
	const struct dt_node *subsystem = dt_search(device->dt, "rockchip,display-subsystem", NULL);
	const struct dt_node *routes = dt_child(subsystem, "route"), *target;

	for (route = route ? route->sibling : routes ? routes->child : NULL; route;
	     route = route->sibling) {
		target = dt_device(dt_remote(dt_follow(route, "connect", 0)));
		if (dt_disabled(route) != route &&
		    (target ? target == device : !!strstr(route->name, "lvds")))
			break;
	}

	return route;
}

/* The next enabled DSI after @node that has this device's PHY */
static const struct dt_node *next_dsi(const struct dt_node *device, const struct dt_node *node)
{
	const struct dt_node *phy = dt_follow(device, "phys", 0);
	const struct dt *dt = device->dt;

	for (node = node ? node + 1 : dt->nodes; phy && node < dt->nodes + dt->count; node++)
		if (dt_follow(node, "phys", 0) == phy && dt_matches(node, "*dsi*") &&
		    !dt_disabled(node))
			return node;

	return NULL;
}

void rockchip_check_device(const struct dt_node *device)
{
	const struct dt_node *node = NULL;

	while ((node = next_route(device, node)))
		report("boot-logo", node, "U-Boot's logo is handed over on this output",
		       "no logo: some of Rockchip's kernels then take every panel for panel-simple's",
		       "a crash or corrupt memory at boot, in panel_simple_loader_protect()",
		       "status = \"disabled\";");

	while ((node = next_dsi(device, node)))
		report("host-shared", node, text("it has the PHY of %s", dt_path(device)),
		       "a PHY that only LVDS uses", "no picture, or half of one",
		       "status = \"disabled\";");
}

/* Take the transmitter from the logo, and from a DSI that shares its PHY. */
void rockchip_plan_device(struct plan *plan, const struct dt_node *device)
{
	const struct dt_node *node = NULL;

	while ((node = next_route(device, node)))
		plan_disable(plan, node, "Rockchip's kernel may crash when it takes over a logo");
	while ((node = next_dsi(device, node)))
		plan_disable(plan, node, "LVDS takes its PHY");
}

/* Start with NULL. */
const struct dt_node *rockchip_next_input(const struct dt_node *device, const struct dt_node *input)
{
	const struct dt_node *port = dt_port(device, 0);

	input = input ? input->sibling : port ? port->child : NULL;
	while (input && !dt_remote(input))
		input = input->sibling;

	return input;
}

static bool is_off(const struct plan *plan, const struct dt_node *node)
{
	return plan ? plan_is_off(plan, node) : !!dt_disabled(node);
}

/* The enabled input of another output, such as HDMI, that a video port's @endpoint leads to */
static const struct dt_node *other_input(const struct plan *plan, const struct dt_node *endpoint)
{
	const struct dt_node *input = dt_remote(endpoint), *device = dt_device(input);

	if (!device || is_off(plan, input) || dt_matches(device, "rockchip,*-lvds"))
		return NULL;

	return input;
}

/* May an output other than LVDS run from this video port? */
bool rockchip_is_used(const struct plan *plan, const struct dt_node *port)
{
	const struct dt_node *endpoint = port ? port->child : NULL;

	while (endpoint && !other_input(plan, endpoint))
		endpoint = endpoint->sibling;

	return endpoint;
}

/* An output that can run from no video port but that of @input; or NULL */
static const struct dt_node *rival(const struct plan *plan, const struct dt_node *input)
{
	const struct dt_node *endpoint, *other, *spare;

	for (endpoint = dt_remote(input)->parent->child; endpoint; endpoint = endpoint->sibling) {
		other = other_input(plan, endpoint);
		if (!other)
			continue;

		for (spare = other->parent->child; spare; spare = spare->sibling)
			if (spare != other && dt_remote(spare) && !is_off(plan, spare) &&
			    !is_off(plan, dt_remote(spare)))
				break;
		if (!spare)
			return dt_device(other);
	}

	return NULL;
}

/* One video port sends one mode. That is harmless only while the other output shows nothing. */
void rockchip_check_inputs(const struct dt_node *device)
{
	const struct dt_node *input = NULL, *other = NULL, *port = NULL;

	while ((input = rockchip_next_input(device, input))) {
		if (dt_disabled(input) || dt_disabled(dt_remote(input)))
			continue;

		port = dt_remote(input)->parent;
		other = rival(NULL, input);
		if (!other)
			return;
	}

	if (other)
		doubt("host-shared", other,
		      text("its only video port is %s, which the panel needs", dt_path(port)),
		      "a video port for each output", "only one of the two shows a picture",
		      "status = \"disabled\"; /* or give it another video port */");
}

/*
 * Of the inputs that @rank does not rule out with a negative number, one that is free. After that
 * the rank decides, to which being on already adds 2; and of two equals, the last is taken.
 */
const struct dt_node *rockchip_choose_input(const struct plan *plan,
					    int (*rank)(const struct plan *plan,
							const struct dt_node *input))
{
	const struct dt_node *input = NULL, *best = NULL;
	int score, highest = 0;
	bool is_on;

	while ((input = rockchip_next_input(plan->device, input))) {
		score = rank ? rank(plan, input) : 0;
		is_on = dt_disabled(input) != input && !dt_disabled(dt_remote(input));
		if (score >= 0)
			score += 8 * !rival(plan, input) + 2 * is_on;
		if (!best || score >= highest) {
			highest = score;
			best = input;
		}
	}

	return best;
}

void rockchip_plan_input(struct plan *plan, const struct dt_node *input)
{
	const struct dt_node *vop = dt_device(dt_remote(input));

	plan_enable(plan, input);
	if (plan_enable(plan, vop))
		plan_enable(plan, dt_follow(vop, "iommus", 0));
}

/* The divider rounds a clock down. */
u32 rockchip_divided(u32 pll_khz, u32 khz)
{
	return DIV_ROUND_UP(pll_khz, DIV_ROUND_UP(pll_khz, khz));
}

void rockchip_check_divided(const struct panel *panel, const struct dt_node *node, u32 pll_khz,
			    const char *fix)
{
	struct auo_timing t = panel->timing;
	struct auo_violation why;
	bool is_legal;

	t.clock_khz = rockchip_divided(pll_khz, t.clock_khz);
	if (panel->timing.clock_khz - t.clock_khz <= t.clock_khz / 1000)
		return;

	is_legal = auo_timing_check(panel->desc, &t, &why);
	(is_legal ? doubt : report)("host-pll", node,
		text("%g MHz, which the video port turns into %g", panel->timing.clock_khz / 1e3,
		     t.clock_khz / 1e3),
		text("%g MHz over a whole number, as that PLL is fixed", pll_khz / 1e3),
		is_legal ? WRONG_CLOCK : "a timing outside the datasheet's limits", fix);
}

/* The PLL's nearest clock to the typical one that the panel takes, or 0 */
u32 rockchip_solve(const struct auo_desc *desc, u32 pll_khz, u32 millihz)
{
	u32 divider = pll_khz / (desc->fclk_khz.typ * AUO_LINKS) ?: 1, i, khz;
	struct auo_timing t;

	for (i = 0; i < 2; i++) {
		khz = DIV_ROUND_UP(pll_khz, divider + i);
		if (solve_rate(desc, khz, millihz, &t))
			return khz;
	}

	return 0;
}

void rockchip_plan_divided(struct plan *plan, u32 pll_khz)
{
	if (!plan->khz_is_given)
		plan->khz = rockchip_solve(plan->desc, pll_khz, plan->millihz) ?: plan->khz;
}
