// SPDX-License-Identifier: GPL-2.0-only
/* NXP's i.MX95, under NXP's kernel: mainline has no driver for its LVDS. */

#include "hosts/ldb.h"

/* From imx95-clock.h, beside the SoC's .dtsi */
#define LDBPLL_VCO	37
#define LDBPLL		38

/* The highest that NXP's own trees ask for */
#define VCO_MAX_HZ	4158000000U

/* The PLL is its VCO over a whole number, and the pixel clock is a seventh of the PLL. */
static u32 vco_hz(u32 pll_hz)
{
	return VCO_MAX_HZ / pll_hz * pll_hz;
}

/* The interleaver's channel that feeds the LDB's channel 1, through the pixel link; or NULL */
static const struct dt_node *second_stream(const struct dt_node *device)
{
	const struct dt_node *channel = dt_numbered(device, "channel", 1);
	const struct dt_node *link = dt_device(dt_remote_port(dt_port(channel, 0)));
	const struct dt_node *stream = dt_port_owner(dt_remote_port(dt_port(link, 1)));

	return stream && dt_is_named(stream, "channel") ? stream : NULL;
}

static void check_pll(const struct dt_node *device, u32 wanted)
{
	u32 vco = dt_assigned_rate(device, LDBPLL_VCO), pll = dt_assigned_rate(device, LDBPLL);
	const char *allowed = text("%g MHz, 7 times the pixel clock", wanted / 1e6);
	const char *fix = text("assigned-clocks = <&scmi_clk IMX95_CLK_LDBPLL_VCO>, <&scmi_clk IMX95_CLK_LDBPLL>; assigned-clock-rates = <%u>, <%u>;",
			       vco_hz(wanted), wanted);

	/* The driver sets the divider, but not the VCO. The clock is known to the kHz. */
	if (!vco && !pll)
		note("host-pll", device, "no rate for the LDB's PLL, so it is not checked", allowed,
		     WRONG_CLOCK, fix);
	else if ((vco ?: pll) % wanted >= (vco ?: pll) / wanted * 7000)
		report("host-pll", device,
		       text("a %s of %g MHz", vco ? "VCO" : "PLL", (vco ?: pll) / 1e6),
		       text("a multiple of %s", allowed), WRONG_CLOCK, fix);
}

static void check(const struct panel *panel, const struct links *links)
{
	const struct dt_node *stream = second_stream(links->device);

	if (panel->timing.clock_khz)
		check_pll(links->device, panel->timing.clock_khz * 7000);
	if (stream && !dt_disabled(stream))
		report("host-shared", stream, "a second picture for the LDB's channel 1",
		       "none: the first feeds both links", "a second connector for the one panel",
		       "status = \"disabled\";");
}

static const char *plan(struct plan *plan)
{
	u32 pll = plan->khz * 7000;
	const struct clock_wish wishes[] = { { LDBPLL_VCO, 0, vco_hz(pll) }, { LDBPLL, 0, pll } };
	const struct dt_node *dsi = dt_search(plan->patch.dt, "*,imx95-mipi-dsi", NULL);
	const struct dt_node *gates = dt_follow(plan->device, "clocks", 0);
	const struct dt_node *firmware = dt_follow(gates, "clocks", 0) ?: gates;

	if (dt_cell(firmware, "#clock-cells", 0) == 1)
		plan_clocks(plan, plan->device, firmware, wishes, ARRAY_SIZE(wishes),
			    "IMX95_CLK_LDBPLL_VCO, and IMX95_CLK_LDBPLL at 7 times the pixel clock");
	if (dsi && !dt_disabled(dsi))
		plan_remind(plan, text("%s loses its picture: the pixel link prefers LVDS.",
				       dt_path(dsi)));
	plan_disable(plan, second_stream(plan->device), "the first channel feeds both links");

	return ldb_plan_both(plan, plan->device);
}

const struct host host_imx95 = {
	.compatibles = "fsl,imx95-ldb",
	.name = "i.MX95 under NXP's kernel",
	.options = "DRM_IMX95_DPU, DRM_IMX95_PIXEL_INTERLEAVER, DRM_IMX95_PIXEL_LINK, DRM_IMX95_LDB, PHY_FSL_IMX8MP_LVDS, CLK_IMX95_BLK_CTL",
	.ports = 2,
	.outputs = { 1, 1 },
	.owner = "channel",
	.refuses_crossed = true,
	.check = check,
	.plan = plan,
};
