// SPDX-License-Identifier: GPL-2.0-only
/* TI's SN65DSI84 */

#include "hosts/dsi.h"

static const struct dsi_bridge bridge = { .lane_mbps = 1000, .exact = true };

static void check(const struct panel *panel, const struct links *links)
{
	const struct auo_timing *t = &panel->timing;
	u32 longest =
		max(max(t->hfront_porch, t->hback_porch), max(t->vfront_porch, t->vback_porch));

	if (t->clock_khz && longest > 255)
		report("host-porch", dt_child(panel->node, "panel-timing") ?: panel->node,
		       text("a porch of %u", longest), "at most 255, for the SN65DSI84's registers",
		       "the picture is shifted or rolls", timing_fix(panel->desc, t->clock_khz));

	dsi_check(panel, links, &bridge);
}

static const char *plan(struct plan *plan)
{
	return dsi_plan(plan, &bridge);
}

const struct host host_sn65dsi84 = {
	.compatibles = "ti,sn65dsi84",
	.name = "SN65DSI84",
	.options = "DRM_TI_SN65DSI83, and the DSI host's own",
	.ports = 2,
	.outputs = { 2, 3 },
	.max_khz = 154000,
	.start_ms = 18,		/* with I2C at 100 kHz */
	.check = check,
	.plan = plan,
};
