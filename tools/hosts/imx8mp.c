// SPDX-License-Identifier: GPL-2.0-only
/* NXP's i.MX8MP, under mainline's fsl-ldb and under NXP's own driver */

#include "hosts/ldb.h"

/* From the kernel's dt-bindings/clock/imx8mp-clock.h */
#define VIDEO_PLL1	20
#define VIDEO_PLL1_OUT	40
#define CLK_MEDIA_LDB	174

/* The pixel clock and the serial clock, 3.5 times that, are both divided from the PLL. */
static void check_pll(const struct panel *panel, const struct dt_node *host)
{
	u32 wanted = panel->timing.clock_khz * 7000, rate = 0;
	const struct dt_node *node;

	/* The bridge probes after its parent, so its own setting wins. */
	for (node = host; node && !rate; node = node->parent)
		rate = dt_assigned_rate(node, VIDEO_PLL1);

	/* The clock is known to the kHz, and the PLL may be a small multiple of it. */
	if (!wanted || !rate || (rate >= wanted && rate % wanted < rate / wanted * 7000))
		return;

	report("host-pll", host, text("a video PLL of %g MHz", rate / 1e6),
	       text("%g MHz, 7 times the pixel clock", wanted / 1e6), WRONG_CLOCK,
	       text("assigned-clocks = <&clk IMX8MP_CLK_MEDIA_LDB>, <&clk IMX8MP_VIDEO_PLL1>; assigned-clock-rates = <0>, <%u>;",
		    wanted));
}

static void check(const struct panel *panel, const struct links *links)
{
	check_pll(panel, links->device);
}

static void plan_pll(struct plan *plan)
{
	const struct clock_wish wishes[] = { { CLK_MEDIA_LDB, VIDEO_PLL1_OUT },
					     { VIDEO_PLL1, 0, plan->khz * 7000 } };
	const struct dt_node *ccm = dt_follow(plan->device, "clocks", 0) ?:
				    dt_follow(plan->device, "assigned-clocks", 0);
	const struct dt_node *dsi = dt_search(plan->patch.dt, "fsl,imx8mp-mipi-dsim", NULL);

	if (dt_cell(ccm, "#clock-cells", 0) != 1) {
		plan_remind(plan, text("The LDB names no clock controller. Its PLL must run at %g MHz.",
				       plan->khz * 7 / 1e3));
		return;
	}

	plan_clocks(plan, plan->device, ccm, wishes, ARRAY_SIZE(wishes),
		    "IMX8MP_CLK_MEDIA_LDB runs from IMX8MP_VIDEO_PLL1, at 7 times the pixel clock.");
	if (dsi && !dt_disabled(dsi))
		plan_remind(plan, "MIPI DSI is enabled and shares the video PLL, so its pixel clock must divide that.");
}

static const char *plan(struct plan *plan)
{
	plan_pll(plan);
	plan_output(plan, plan->device, 1);
	plan_output(plan, plan->device, 2);

	return NULL;
}

const struct host host_imx8mp = {
	.compatibles = "fsl,imx8mp-ldb",
	.name = "i.MX8MP",
	.options = "DRM_IMX_LCDIF, DRM_FSL_LDB",
	.ports = 2,
	.outputs = { 1, 2 },
	.max_khz = 160000,
	.refuses_crossed = true,
	.check = check,
	.plan = plan,
};

/* NXP's imx8mp-ldb.c replaces the clock of every mode by one of two. */
static void check_nxp(const struct panel *panel, const struct links *links)
{
	u32 khz = panel->timing.clock_khz, forced = khz > 100000 ? 148500 : 74250;
	const struct dt_node *timing = dt_child(panel->node, "panel-timing");
	struct auo_timing t;

	ldb_check(panel, links);
	if (!khz || khz == forced || dt_has(links->device, PATCHED)) {
		check_pll(panel, links->device);
		return;
	}

	report("host-clock", timing ?: panel->node,
	       text("a pixel clock of %g MHz, which NXP's driver turns into %g", khz / 1e3,
		    forced / 1e3),
	       "74.25 or 148.5 MHz, unless imx8mp_ldb_encoder_atomic_check() is patched to leave mode->clock alone",
	       WRONG_CLOCK,
	       solve_any_rate(panel->desc, 148500, &t) ? timing_fix(panel->desc, 148500) :
	       text("/* neither suits this panel: use mainline's driver; or patch NXP's, and write %s = \"clock\" in %s */",
		    PATCHED, dt_reference(links->device)));
}

static const char *plan_nxp(struct plan *plan)
{
	plan_pll(plan);

	return ldb_plan(plan, 1);
}

const struct host host_imx8mp_nxp = {
	.compatibles = "fsl,imx8mp-ldb fsl,imx8mp-ldb-nxp",
	.matches = ldb_has_channels,
	.name = "i.MX8MP under NXP's kernel",
	.options = "DRM_IMX_LCDIFV3, DRM_IMX8MP_LDB, PHY_FSL_IMX8MP_LVDS",
	.ports = 1,
	.outputs = { 1 },
	.owner = LDB_CHANNEL,
	.patch = "clock",
	.check = check_nxp,
	.plan = plan_nxp,
};
