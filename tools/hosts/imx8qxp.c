// SPDX-License-Identifier: GPL-2.0-only
/* NXP's i.MX8QXP, under mainline's binding and under NXP's. Each of its two LDBs has one link. */

#include "hosts/ldb.h"

#define AUX		"fsl,auxldb"
#define NXP_LDBS	"fsl,imx8qxp-ldb fsl,imx8qxp-ldb-nxp"

static void check_companion(const struct dt_node *device, const char *property,
			    const struct dt_node *other)
{
	if (device && other && other != device && dt_follow(device, property, 0) != other)
		report("single-link", device, text("no %s for the second link", property),
		       "two links", ONE_LINK, text("%s = <%s>;", property, dt_reference(other)));
}

/* The device that feeds a channel, or NULL */
static const struct dt_node *pxl2dpi_of(const struct dt_node *channel)
{
	const struct dt_node *device = dt_device(dt_remote_port(dt_port(channel, 0)));

	return dt_is(device, "fsl,imx8qxp-pxl2dpi") ? device : NULL;
}

static void check(const struct panel *panel, const struct links *links)
{
	check_companion(links->device, "fsl,companion-ldb", dt_device(links->second));
	check_companion(pxl2dpi_of(links->first), "fsl,companion-pxl2dpi",
			pxl2dpi_of(links->second));
	check_enabled(pxl2dpi_of(links->second), "the second link");
}

/* Leave on only the endpoint of @port that leads into @wanted. */
static void plan_only(struct plan *plan, const struct dt_node *port, const struct dt_node *wanted)
{
	const struct dt_node *endpoint;

	for (endpoint = port ? port->child : NULL; endpoint; endpoint = endpoint->sibling)
		if (dt_remote(endpoint) && dt_port_owner(dt_remote(endpoint)->parent) == wanted)
			plan_enable(plan, endpoint);
		else
			plan_disable(plan, endpoint, "its driver takes one endpoint on a port");
}

static const char *plan(struct plan *plan)
{
	const struct dt_node *ldbs[] = { plan->device, plan->twin }, *feeds[AUO_LINKS];
	const struct dt_node *channel, *source;
	int i;

	for (i = 0; i < AUO_LINKS; i++) {
		channel = dt_numbered(ldbs[i], "channel", !i);
		plan_replace(plan, dt_port(channel, 1));
		plan_disable(plan, channel, "each LDB runs one channel");

		channel = dt_numbered(ldbs[i], "channel", i);
		feeds[i] = pxl2dpi_of(channel);
		source = dt_port_owner(dt_remote_port(dt_port(feeds[0], 0)));
		plan_only(plan, dt_port(feeds[i], 0), source);
		plan_only(plan, dt_port(feeds[i], 1), channel);
	}

	patch_set(plan_at(plan, plan->device), "fsl,companion-ldb", "&", plan_at(plan, plan->twin));
	if (feeds[0] && feeds[1])
		patch_set(plan_at(plan, feeds[0]), "fsl,companion-pxl2dpi", "&",
			  plan_at(plan, feeds[1]));

	return ldb_plan_both(plan, plan->twin);
}

const struct host host_imx8qxp = {
	.compatibles = "fsl,imx8qxp-ldb",
	.name = "i.MX8QXP",
	.options = "DRM_IMX8QXP_LDB, DRM_IMX8QXP_PIXEL_LINK_TO_DPI, PHY_MIXEL_MIPI_DPHY, and the display controller's own",
	.ports = 2,
	.outputs = { 1, 1 },
	.owner = "channel",
	.is_pair = true,
	.refuses_crossed = true,
	.check = check,
	.plan = plan,
};

/* Under NXP's driver, either LDB may lead. It borrows the other, which must be disabled. */
static const struct dt_node *aux_of(const struct dt_node *device)
{
	return dt_follow(device, AUX, 0) ?: dt_search(device->dt, NXP_LDBS, device);
}

static void check_nxp(const struct panel *panel, const struct links *links)
{
	const struct dt_node *aux = aux_of(links->device);

	ldb_check(panel, links);
	if (!dt_follow(links->device, AUX, 0))
		report("single-link", links->device, "no " AUX,
		       "the other LDB, for the second link",
		       "no connector: the transmitter does not bind",
		       text(AUX " = <%s>;", aux ? dt_reference(aux) : "&OTHER_LDB"));
	if (aux && !dt_disabled(aux))
		report("host-shared", aux, "the LDB of the second link is enabled",
		       text("disabled, as %s drives it", dt_path(links->device)),
		       "no connector: the transmitter does not bind", "status = \"disabled\";");
	check_enabled(dt_follow(dt_numbered(aux, LDB_CHANNEL, 1), "phys", 0), "the second link");
}

static const char *plan_nxp(struct plan *plan)
{
	const struct dt_node *aux = aux_of(plan->device), *node, *csr;
	const struct dt *dt = plan->patch.dt;

	if (!aux || aux == plan->device)
		return "it needs the other LDB too; restore that from the SoC's .dtsi";

	if (!dt_follow(plan->device, AUX, 0))
		patch_set(plan_at(plan, plan->device), AUX, "&", plan_at(plan, aux));
	for (node = aux->child; node; node = node->sibling)
		plan_replace(plan, dt_port(node, 1));
	plan_disable(plan, aux, "the other LDB drives both links");

	for (node = dt->nodes; node < dt->nodes + dt->count; node++) {
		csr = dt_matches(node, "*-nwl-dsi") ? dt_follow(node, "csr", 0) : NULL;
		if (csr && (csr == dt_follow(plan->device, "gpr", 0) ||
			    csr == dt_follow(aux, "gpr", 0)))
			plan_disable(plan, node, "LVDS takes its pads");
	}

	return ldb_plan(plan, 1);
}

const struct host host_imx8qxp_nxp = {
	.compatibles = NXP_LDBS,
	.matches = ldb_has_channels,
	.name = "i.MX8QXP under NXP's kernel",
	.options = "IMX_DPU_CORE, DRM_IMX_DPU, DRM_IMX8QXP_LDB, PHY_MIXEL_LVDS_COMBO",
	.ports = 1,
	.outputs = { 1 },
	.owner = LDB_CHANNEL,
	.check = check_nxp,
	.plan = plan_nxp,
};
