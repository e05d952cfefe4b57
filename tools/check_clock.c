// SPDX-License-Identifier: GPL-2.0-only
/* Can the host's PLL make the pixel clock? Only as far as a device tree shows it. */

#include "check.h"

/* From the kernel's dt-bindings/clock/ */
#define IMX8MP_VIDEO_PLL1	 20
#define IMX6QDL_CLK_PLL3_USB_OTG 172
#define IMX6QDL_CLK_LDB_DI0_SEL	 33

/* The rate of the BCM2711's PLLD, as the Raspberry Pi's firmware sets it */
#define BCM2711_PLLD_KHZ   3000000
#define DSI_BITS_PER_PIXEL 24

#define WRONG_CLOCK "a pixel clock other than the one asked for, and so a wrong refresh rate"

static bool solve_any_rate(const struct auo_desc *desc, u32 khz, struct auo_timing *t)
{
	return auo_timing_solve(desc, khz, 60000, t) || auo_timing_solve(desc, khz, 50000, t) ||
	       auo_timing_solve(desc, khz, 48000, t);
}

/* The properties of a legal timing: at that clock if there is one, else the typical. */
const char *timing_fix(const struct auo_desc *desc, u32 khz)
{
	struct auo_timing t;

	if (!solve_any_rate(desc, khz, &t))
		auo_timing_typical(desc, &t);

	return timing_properties(&t, t.clock_khz * 1000ULL, " ");
}

/* The position of a clock in "assigned-clocks", whose entries are two cells here; or -1. */
static int assigned_index(const struct dt_node *node, u32 id)
{
	size_t count = dt_count(node, "assigned-clocks"), i;

	for (i = 0; 2 * i + 1 < count; i++)
		if (dt_cell(node, "assigned-clocks", 2 * i + 1) == id)
			return i;

	return -1;
}

/* The pixel clock and the serial clock, 3.5 times that, are both divided from the PLL. */
void check_imx8mp_clock(const struct panel *panel, const struct dt_node *host)
{
	u32 wanted = panel->timing.clock_khz * 7000, rate = 0;
	const struct dt_node *node;
	int index;

	/* The bridge probes after its parent, so its own setting wins. */
	for (node = host; node && !rate; node = node->parent) {
		index = assigned_index(node, IMX8MP_VIDEO_PLL1);
		if (index >= 0)
			rate = dt_cell(node, "assigned-clock-rates", index);
	}

	/* The clock is known to the kHz, and the PLL may be a small multiple of it. */
	if (!wanted || !rate || (rate >= wanted && rate % wanted < rate / wanted * 7000))
		return;

	report("host-pll", host, text("a video PLL of %g MHz", rate / 1e6),
	       text("%g MHz, 7 times the pixel clock", wanted / 1e6), WRONG_CLOCK,
	       text("assigned-clocks = <&clk IMX8MP_CLK_MEDIA_LDB>, <&clk IMX8MP_VIDEO_PLL1>; assigned-clock-rates = <0>, <%u>;",
		    wanted));
}

void check_imx6_clock(const struct panel *panel, const struct dt_node *host)
{
	const struct dt_node *ccm = dt_follow(host, "clocks", 0);
	int index = assigned_index(ccm, IMX6QDL_CLK_LDB_DI0_SEL);
	u32 khz = 480000 * 2 / 7;

	if (index < 0 || !panel->timing.clock_khz || panel->timing.clock_khz == khz ||
	    dt_cell(ccm, "assigned-clock-parents", 2 * index + 1) != IMX6QDL_CLK_PLL3_USB_OTG)
		return;

	report("host-pll", ccm, text("the LDB runs from PLL3, which gives only %g MHz", khz / 1e3),
	       text("PLL5, which can follow %g MHz", panel->timing.clock_khz / 1e3), WRONG_CLOCK,
	       "assigned-clock-parents = <&clks IMX6QDL_CLK_PLL5_VIDEO_DIV>, <&clks IMX6QDL_CLK_PLL5_VIDEO_DIV>; /* for LDB_DI0_SEL and LDB_DI1_SEL */");
}

static u32 vc4_khz(u32 divider, u32 lanes)
{
	return BCM2711_PLLD_KHZ * lanes / DSI_BITS_PER_PIXEL / divider;
}

/* vc4 divides its PLL by a whole number, rounding the clock up. */
void check_dsi_clock(const struct panel *panel, const struct dt_node *host)
{
	const struct dt_node *input = dt_port(host, 0);
	u32 lanes = dt_count(dt_endpoint(input), "data-lanes"), khz = panel->timing.clock_khz;
	const char *fix = NULL;
	struct auo_timing t;
	u32 divider, real, n;

	if (!khz || !lanes || lanes > 4 ||
	    !dt_is(dt_port_owner(dt_remote_port(input)), "brcm,bcm2711-dsi1"))
		return;

	real = vc4_khz(vc4_khz(1, lanes) / khz ?: 1, lanes);
	if (real == khz)
		return;

	for (n = 4; n >= 2 && !fix; n--)
		for (divider = 2; divider <= 6 && !fix; divider++)
			if (solve_any_rate(panel->desc, vc4_khz(divider, n), &t))
				fix = text("panel-timing { %s };%s",
					   timing_fix(panel->desc, t.clock_khz),
					   n == lanes ? "" : text(" /* with %u data-lanes */", n));

	report("host-pll", panel->node,
	       text("%g MHz, which the Raspberry Pi's DSI turns into %g", khz / 1e3, real / 1e3),
	       text("%g MHz over a whole number, with %u lanes", vc4_khz(1, lanes) / 1e3, lanes),
	       WRONG_CLOCK, fix ?: "/* no clock of this host suits the panel */");
}
