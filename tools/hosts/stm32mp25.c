// SPDX-License-Identifier: GPL-2.0-only
/* ST's STM32MP25 and MP23 */

#include "hosts/host.h"

static void check(const struct panel *panel, const struct links *links)
{
	if (!dt_child(panel->node, "panel-timing"))
		note("host-mode", links->device,
		     "its driver sends the connector's first mode, whichever is asked for",
		     "for another rate, a panel-timing in the panel's node",
		     text("a program that asks for 50 Hz gets %.0f", timing_hz(&panel->timing)),
		     "/* nothing for this rate; for another, use \"auo-panel overlay --refresh HZ\" */");
}

static const char *plan(struct plan *plan)
{
	const struct dt_node *ltdc = dt_search(plan->patch.dt, "st,stm32*-ltdc", NULL);
	struct patch_node *port, *from;

	if (!dt_remote_port(dt_port(plan->device, 0))) {
		if (!ltdc)
			return "the tree has no LTDC to feed it";

		/* The controller's first endpoint may lead to another output. */
		port = plan_only_port(plan, ltdc);
		if (dt_remote_port(port->base)) {
			from = plan_numbered(port, "endpoint",
					     dt_number(dt_endpoint(port->base)) + 1);
			patch_label(from, "auo_ltdc_out");
		} else {
			from = plan_endpoint(port, "auo_ltdc_out");
		}
		plan_link(from, plan_endpoint(plan_port(plan, plan->device, 0), "auo_lvds_in"));
	}

	plan_output(plan, plan->device, 1);
	plan_output(plan, plan->device, 2);

	return NULL;
}

const struct host host_stm32mp25 = {
	.compatibles = "st,stm32mp25-lvds st,stm32mp255-lvds",
	.name = "STM32MP25",
	.options = "DRM_STM, DRM_STM_LVDS",
	.ports = 2,
	.outputs = { 1, 2 },
	.link_first = "In lvds_atomic_enable() of stm/lvds.c, call drm_panel_prepare() before CR_LVDSEN is set",
	.check = check,
	.plan = plan,
};
