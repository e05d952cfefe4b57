// SPDX-License-Identifier: GPL-2.0-only
/* What TI's display controllers share: their LVDS transmitters, which TI calls OLDI. */

#include "hosts/oldi.h"

/* With no oldi nodes, this tells TI's trees from those of a mainline that has no LVDS driver. */
#define TI_MARK		"ti,am65x-oldi-io-ctrl"
#define NO_DRIVER	"it has no oldi nodes, so its kernel has no LVDS; use TI's, or a newer one"

/* TI's 6.6 has the second name for their parent. */
const struct dt_node *oldi_node(const struct dt_node *device, u32 number)
{
	return dt_numbered(dt_child(device, "oldi-transmitters") ?: dt_child(device, "oldi-txes"),
			   "oldi", number);
}

bool oldi_has_transmitters(const struct dt_node *device)
{
	return dt_child(device, "oldi-transmitters");
}

bool oldi_has_txes(const struct dt_node *device)
{
	return dt_child(device, "oldi-txes");
}

void oldi_check(const struct panel *panel, const struct links *links)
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
		 !oldi_has_txes(links->device))
		note("single-link", second, "no ti,companion-oldi for the first link",
		     "one on each, for mainline's driver", ONE_LINK, back);
}

const char *oldi_plan(struct plan *plan)
{
	static const char *const links[] = { "odd", "even" };
	const struct dt_node *nodes[] = { oldi_node(plan->device, 0), oldi_node(plan->device, 1) };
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

void oldi_check_ports(const struct panel *panel, const struct links *links)
{
	if (links->second && !dt_has(links->device, TI_MARK))
		report("host-driver", links->device, "neither oldi nodes nor " TI_MARK,
		       "the tree of a kernel that drives its LVDS", "no connector, or no picture",
		       "/* no line mends it: " NO_DRIVER " */");
}

const char *oldi_plan_ports(struct plan *plan)
{
	if (!dt_has(plan->device, TI_MARK))
		return NO_DRIVER;

	plan_output(plan, plan->device, 0);
	plan_output(plan, plan->device, 2);

	return NULL;
}
