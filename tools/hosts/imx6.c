// SPDX-License-Identifier: GPL-2.0-only
/* NXP's i.MX6Q and DL, and the i.MX53, which has the same driver but other clocks and ports */

#include "hosts/ldb.h"

/* From the kernel's dt-bindings/clock/imx6qdl-clock.h */
#define PLL2_PFD0		4
#define PLL2_PFD2		6
#define LDB_DI0_SEL		33
#define LDB_DI1_SEL		34
#define IPU1_DI0_PRE_SEL	35
#define IPU2_DI1_PRE_SEL	38
#define PLL3_USB_OTG		172
#define PLL5_VIDEO_DIV		195

#define LDB_CLOCKS "assigned-clocks = <&clks IMX6QDL_CLK_LDB_DI0_SEL>, <&clks IMX6QDL_CLK_LDB_DI1_SEL>;"
#define USE_PLL5 "assigned-clock-parents = <&clks IMX6QDL_CLK_PLL5_VIDEO_DIV>, <&clks IMX6QDL_CLK_PLL5_VIDEO_DIV>; /* for LDB_DI0_SEL and LDB_DI1_SEL */"

#define USE_MAINLINE "use mainline's kernel, and this board's tree from it"

/*
 * The node which shows that the tree is for NXP's kernel, or NULL. There the LDB belongs to a
 * framebuffer driver. NXP's SoC files also rename the LDB's clocks, so imx-ldb cannot take over.
 */
static const struct dt_node *fbdev_mark(const struct dt_node *device)
{
	const char *clock = dt_string(device, "clock-names", 0) ?: "";
	const struct dt_node *channel = device->child;

	if (!strcmp(clock, "di0_pll"))
		return NULL;

	while (channel && !dt_has(channel, "crtc"))
		channel = channel->sibling;

	return dt_search(device->dt, "fsl,mxc_sdc_fb", NULL) ?: channel ?:
	       !strcmp(clock, "ldb_di0") ? device : NULL;
}

/* 0 if the tree assigns none */
static u32 parent_of(const struct dt_node *ccm, u32 clock)
{
	return dt_assigned_parent(ccm, clock).args[0];
}

/* The kernel puts every display interface on PLL5, unless the tree says otherwise. */
static bool is_on_pll5(const struct dt_node *ccm, u32 interface)
{
	return (parent_of(ccm, interface) ?: PLL5_VIDEO_DIV) == PLL5_VIDEO_DIV;
}

/* An enabled output that takes its clock from a display interface, or NULL */
static const struct dt_node *other_output(const struct dt *dt)
{
	const struct dt_node *node;

	for (node = dt->nodes; node < dt->nodes + dt->count; node++)
		if (dt_matches(node, "fsl,imx6*-hdmi fsl,imx-parallel-display") &&
		    !dt_disabled(node))
			return node;

	return NULL;
}

/* The serial clock is 3.5 times the pixel clock. A PFD is 528 MHz times 18, over 12 to 35. */
static u32 nearest_khz(u32 parent, u32 khz)
{
	u32 fraction = (528000 * 18 * 2 / 7 + khz / 2) / khz;

	if (parent == PLL2_PFD0)
		return 528000 * 18 * 2 / 7 / max(12, min(fraction, 35));

	return (parent == PLL3_USB_OTG ? 480000 : parent == PLL2_PFD2 ? 396000 : 528000) * 2 / 7;
}

static void check_shared(const struct dt_node *ccm)
{
	const struct dt_node *other = other_output(ccm->dt);

	if (other && (is_on_pll5(ccm, IPU1_DI0_PRE_SEL) || is_on_pll5(ccm, IPU1_DI0_PRE_SEL + 1)))
		note("host-pll", ccm, text("PLL5 also feeds %s", dt_path(other)),
		     "a PLL that only the panel uses",
		     "a modeset on that output changes the panel's clock",
		     "/* add the four IPUn_DIn_PRE_SEL clocks, with the parent IMX6QDL_CLK_PLL2_PFD0_352M */");
}

static void check(const struct panel *panel, const struct links *links)
{
	const struct dt_node *ccm = dt_follow(links->device, "clocks", 0);
	const struct dt_node *mark = fbdev_mark(links->device);
	u32 parent = parent_of(ccm, LDB_DI0_SEL), khz = panel->timing.clock_khz;

	if (mark) {
		report("host-driver", mark, "a node for NXP's framebuffer driver, which is not DRM",
		       "a kernel and a tree in which imx-drm has the LDB",
		       "no connector: that driver knows no panels",
		       "/* no line mends it: " USE_MAINLINE " */");
		return;
	}

	ldb_check(panel, links);
	if (!ccm || !khz)
		return;

	if (!parent)
		note("host-pll", ccm, "no parent for the LDB's clock, so it is not checked",
		     text("PLL5, which can follow %g MHz", khz / 1e3), WRONG_CLOCK,
		     LDB_CLOCKS " " USE_PLL5);
	else if (parent == PLL5_VIDEO_DIV)
		check_shared(ccm);
	else if (nearest_khz(parent, khz) != khz)
		report("host-pll", ccm,
		       text("the LDB runs from %s, which comes no nearer than %g MHz",
			    parent == PLL3_USB_OTG ? "PLL3" : "PLL2",
			    nearest_khz(parent, khz) / 1e3),
		       text("PLL5, which can follow %g MHz", khz / 1e3), WRONG_CLOCK, USE_PLL5);
}

static const char *plan_unclocked(struct plan *plan, u32 port)
{
	plan_remind(plan, "The LDB's clock is left as the board has it.");

	return ldb_plan(plan, port);
}

static const char *plan(struct plan *plan)
{
	struct clock_wish wishes[6] = { { LDB_DI0_SEL, PLL5_VIDEO_DIV },
					{ LDB_DI1_SEL, PLL5_VIDEO_DIV } };
	const struct dt_node *ccm = dt_follow(plan->device, "clocks", 0);
	const struct dt_node *other = other_output(plan->patch.dt);
	const struct dt_node *mark = fbdev_mark(plan->device);
	int count = 2;
	u32 id;

	if (mark)
		return text("%s shows that this tree is for NXP's kernel, whose framebuffer driver has the LDB. That is not DRM, and knows no panels, so no change to the tree helps: %s",
			    dt_path(mark), USE_MAINLINE);
	if (!ccm)
		return plan_unclocked(plan, 4);

	for (id = IPU1_DI0_PRE_SEL; id <= IPU2_DI1_PRE_SEL; id++)
		if (is_on_pll5(ccm, id))
			wishes[count++] = (struct clock_wish){ id, PLL2_PFD0 };

	plan_clocks(plan, ccm, ccm, wishes, count,
		    "LDB_DI0_SEL and LDB_DI1_SEL (33, 34) run from PLL5 (195), which follows the mode. The other outputs (35 to 38) would retune it, so they run from PLL2_PFD0 (4).");
	if (other && count > 2)
		plan_remind(plan, text("The panel takes PLL5, so %s gets only the clocks that PLL2 can make.",
				       dt_path(other)));

	return ldb_plan(plan, 4);
}

const struct host host_imx6 = {
	.compatibles = "fsl,imx6q-ldb fsl,imx6dl-ldb",
	.name = "i.MX6",
	.options = "IMX_IPUV3_CORE, DRM_IMX, DRM_IMX_LDB",
	.ports = 1,
	.outputs = { 4 },
	.owner = LDB_CHANNEL,
	.max_khz = 170000,
	.check = check,
	.plan = plan,
};

static const char *plan_imx53(struct plan *plan)
{
	return plan_unclocked(plan, 2);
}

const struct host host_imx53 = {
	.compatibles = "fsl,imx53-ldb",
	.name = "i.MX53",
	.options = "IMX_IPUV3_CORE, DRM_IMX, DRM_IMX_LDB",
	.ports = 1,
	.outputs = { 2 },
	.owner = LDB_CHANNEL,
	.max_khz = 170000,
	.check = ldb_check,
	.plan = plan_imx53,
};
