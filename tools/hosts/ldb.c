// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the LDBs with a node for each channel share. With "lvds-channel" nodes, as on the i.MX6
 * and in NXP's older bindings, the first drives both links. With "channel" nodes, each has one.
 */

#include <strings.h>

#include "hosts/ldb.h"

bool ldb_has_channels(const struct dt_node *device)
{
	return dt_child(device, LDB_CHANNEL);
}

static const char *mapping_name(const struct auo_mapping *mapping)
{
	return mapping->ns ? "spwg" : "jeida";
}

void ldb_check(const struct panel *panel, const struct links *links)
{
	const char *mapping = dt_string(links->first, "fsl,data-mapping", 0);
	u32 width = dt_cell(links->first, "fsl,data-width", 0);

	if (!dt_has(links->device, "fsl,dual-channel"))
		report("single-link", links->device, "no fsl,dual-channel", "two links", ONE_LINK,
		       "fsl,dual-channel;");
	if (links->first != links->device && dt_number(links->first))
		report("single-link", links->first, "the panel is on channel 1",
		       "channel 0, which drives both links", "no connector",
		       "status = \"disabled\"; /* and move the panel's port to lvds-channel@0 */");

	/* Channel 1 is off, but its PHY is still taken. */
	check_enabled(dt_follow(dt_numbered(links->device, LDB_CHANNEL, 1), "phys", 0),
		      "the second link");

	if (mapping && panel->mapping &&
	    (width != 24 || strcasecmp(mapping, mapping_name(panel->mapping))))
		report("host-mapping", links->first,
		       text("fsl,data-mapping = \"%s\" with fsl,data-width = <%u>", mapping, width),
		       text("none, as it overrides the panel's \"%s\"", panel->mapping->name),
		       "a dim or wrongly coloured picture",
		       "/delete-property/ fsl,data-mapping; /delete-property/ fsl,data-width;");
}

/* @port is the number of a channel's output. */
const char *ldb_plan(struct plan *plan, u32 port)
{
	const struct dt_node *first = dt_numbered(plan->device, LDB_CHANNEL, 0);
	const struct dt_node *second = dt_numbered(plan->device, LDB_CHANNEL, 1);

	if (!first)
		return "it has no lvds-channel@0; restore that from the SoC's .dtsi";

	patch_set(plan_at(plan, plan->device), "fsl,dual-channel", "#",
		  "Channel 0 drives both links.");
	if (dt_has(first, "fsl,data-mapping")) {
		patch_set(plan_at(plan, first), "fsl,data-mapping", "#s",
			  "This overrides the panel's data-mapping, so keep the two alike.",
			  mapping_name(plan->mapping));
		patch_set(plan_at(plan, first), "fsl,data-width", "u", 24);
	}
	plan_output(plan, first, port);

	plan_replace(plan, dt_port(second, port));
	plan_disable(plan, second, "channel 0 drives both links");

	return NULL;
}

/* For "channel" nodes. Link 2 is channel 1 of @second_device. */
const char *ldb_plan_both(struct plan *plan, const struct dt_node *second_device)
{
	const struct dt_node *first = dt_numbered(plan->device, "channel", 0);
	const struct dt_node *second = dt_numbered(second_device, "channel", 1);

	if (!first || !second)
		return "it lacks channel@0 or channel@1; restore them from the SoC's .dtsi";

	plan_output(plan, first, 1);
	plan_output(plan, second, 1);

	return NULL;
}
