// SPDX-License-Identifier: GPL-2.0-only
/* TI's AM62: with mainline's "oldi" nodes, and with the display's own ports, as TI once had it */

#include "hosts/host.h"

#define PREPARE_FIRST "In tidss, run the bridges' pre_enable() before the CRTC is enabled, as Linux 7.3 does"

/* TI's 6.6 has the second name. */
static const struct dt_node *oldi_parent(const struct dt_node *device)
{
	return dt_child(device, "oldi-transmitters") ?: dt_child(device, "oldi-txes");
}

static bool has_transmitters(const struct dt_node *device)
{
	return dt_child(device, "oldi-transmitters");
}

static bool has_txes(const struct dt_node *device)
{
	return dt_child(device, "oldi-txes");
}

static void check(const struct panel *panel, const struct links *links)
{
	const struct dt_node *first = links->first, *second = links->second;
	const char *back;

	if (!second || second == first)
		return;

	if (dt_follow(first, "ti,companion-oldi", 0) != second)
		report("single-link", first, "no ti,companion-oldi for the second link", "two links",
		       ONE_LINK, text("ti,companion-oldi = <%s>;", dt_reference(second)));
	if (dt_has(first, "ti,secondary-oldi") && dt_number(first) < dt_number(second))
		report("single-link", first, "ti,secondary-oldi on the first link",
		       "only on the second", "no connector", "/delete-property/ ti,secondary-oldi;");

	back = text("ti,companion-oldi = <%s>; ti,secondary-oldi;", dt_reference(first));
	if (!dt_has(second, "ti,secondary-oldi") && dt_number(first) < dt_number(second))
		report("single-link", second, "no ti,secondary-oldi", "two links", ONE_LINK, back);
	else if (dt_follow(second, "ti,companion-oldi", 0) != first &&
		 !dt_child(links->device, "oldi-txes"))
		note("single-link", second, "no ti,companion-oldi for the first link",
		     "one on each, for mainline's driver", ONE_LINK, back);
}

static const char *plan(struct plan *plan)
{
	static const char *const links[] = { "odd", "even" };
	const struct dt_node *nodes[] = { dt_numbered(oldi_parent(plan->device), "oldi", 0),
					  dt_numbered(oldi_parent(plan->device), "oldi", 1) };
	struct patch_node *video = plan_port(plan, plan->device, 0), *from, *node;
	int i;

	if (!nodes[0] || !nodes[1])
		return "it lacks one of its two oldi nodes; restore them from the SoC's .dtsi";

	video->comment = "Video port 1 feeds both transmitters.";
	for (i = 0; i < AUO_LINKS; i++) {
		node = plan_at(plan, nodes[i]);

		/* TI's trees mark the secondary themselves, and give it no companion. */
		if (!i || !dt_has(nodes[i], "ti,secondary-oldi"))
			patch_set(node, "ti,companion-oldi", "&", plan_at(plan, nodes[!i]));
		if (i)
			patch_set(node, "ti,secondary-oldi", "");

		from = plan_numbered(video, "endpoint", i);
		patch_label(from, text("auo_vp_%s", links[i]));
		plan_link(from, plan_endpoint(plan_port(plan, nodes[i], 0),
					      text("auo_oldi_%s", links[i])));
		plan_output(plan, nodes[i], 1);
	}

	return NULL;
}

const struct host host_am62 = {
	.compatibles = "ti,am625-dss",
	.matches = has_transmitters,
	.name = "AM62",
	.options = "DRM_TIDSS",
	.ports = 2,
	.refuses_crossed = true,
	.check = check,
	.plan = plan,
};

const struct host host_am62_txes = {
	.compatibles = "ti,am625-dss",
	.matches = has_txes,
	.name = "AM62 with oldi-txes",
	.options = "DRM_TIDSS",
	.ports = 2,
	.link_first = PREPARE_FIRST,
	.refuses_crossed = true,
	.check = check,
	.plan = plan,
};

static const char *plan_ti(struct plan *plan)
{
	if (!dt_has(plan->device, "ti,am65x-oldi-io-ctrl") && !dt_port(plan->device, 2))
		return "it has no oldi nodes, so its kernel has no LVDS; use TI's, or a newer one";

	plan_output(plan, plan->device, 0);
	plan_output(plan, plan->device, 2);

	return NULL;
}

const struct host host_am62_ti = {
	.compatibles = "ti,am625-dss",
	.name = "AM62 with no oldi nodes",
	.options = "DRM_TIDSS",
	.ports = 2,
	.link_first = PREPARE_FIRST,
	.refuses_crossed = true,
	.plan = plan_ti,
};
