// SPDX-License-Identifier: GPL-2.0-only
/* Lontium's LT9211 */

#include "hosts/dsi.h"

/* We lack Lontium's figure; this is the limit of D-PHY 1.1 */
static const struct dsi_bridge bridge = { .lane_mbps = 1500 };

static void check(const struct panel *panel, const struct links *links)
{
	dsi_check(panel, links, &bridge);
}

static const char *plan(struct plan *plan)
{
	return dsi_plan(plan, &bridge);
}

const struct host host_lt9211 = {
	.compatibles = "lontium,lt9211",
	.name = "LT9211",
	.options = "DRM_LONTIUM_LT9211, and the DSI host's own",
	.ports = 2,
	.outputs = { 2, 3 },
	.max_khz = 176000,
	.start_ms = 220,	/* the sleeps in its driver */
	.check = check,
	.plan = plan,
};
