// SPDX-License-Identifier: GPL-2.0-only
/*
 * TI's AM62P and AM67A, in the AM62's three bindings. The first display controller has both
 * transmitters. The second can have the second transmitter instead, so it has one link.
 */

#include "hosts/oldi.h"

#define FIRST	"ti,am62p51-dss ti,am62p-dss"
#define EITHER	FIRST " ti,am62p52-dss"

static bool has_both(const struct dt_node *device)
{
	return oldi_node(device, 0) && oldi_node(device, 1);
}

static bool has_transmitters(const struct dt_node *device)
{
	return has_both(device) && oldi_has_transmitters(device);
}

static bool has_no_nodes(const struct dt_node *device)
{
	return !oldi_has_transmitters(device) && !oldi_has_txes(device);
}

/* The other controller's oldi node, or NULL. With no such nodes, its ports are parallel outputs. */
static const struct dt_node *rival(const struct dt_node *device)
{
	const struct dt_node *other = dt_search(device->dt, EITHER, device);

	return dt_disabled(other) ? NULL : oldi_node(other, 1) ?: oldi_node(other, 0);
}

static void check(const struct panel *panel, const struct links *links)
{
	const struct dt_node *other = rival(links->device);

	(has_no_nodes(links->device) ? oldi_check_ports : oldi_check)(panel, links);
	if (other && !dt_disabled(other))
		report("host-shared", other, "the other display controller has the second link",
		       "both links for the panel", "half a picture", "status = \"disabled\";");
}

static const char *plan(struct plan *plan)
{
	const struct dt_node *other = rival(plan->device);

	plan_replace(plan, dt_port(other, 1));
	plan_disable(plan, other, "the panel takes both links");

	return (has_no_nodes(plan->device) ? oldi_plan_ports : oldi_plan)(plan);
}

const struct host host_am62p = {
	OLDI_HOST,
	.compatibles = FIRST,
	.matches = has_transmitters,
	.name = "AM62P or AM67A",
	.outputs = { 1, 1 },
	.owner = "oldi",
	.check = check,
	.plan = plan,
};

const struct host host_am62p_txes = {
	OLDI_HOST,
	.compatibles = FIRST,
	.matches = has_both,
	.name = "AM62P or AM67A with oldi-txes",
	.outputs = { 1, 1 },
	.owner = "oldi",
	.link_first = OLDI_PREPARE_FIRST,
	.check = check,
	.plan = plan,
};

const struct host host_am62p_ti = {
	OLDI_HOST,
	.compatibles = FIRST,
	.matches = has_no_nodes,
	.name = "AM62P or AM67A with no oldi nodes",
	.outputs = { 0, 2 },
	.link_first = OLDI_PREPARE_FIRST,
	.check = check,
	.plan = plan,
};
