// SPDX-License-Identifier: GPL-2.0-only
/* What the bridges from MIPI DSI share: their lanes, and the DSI hosts' clocks. */

#include "hosts/dsi.h"

#define BITS_PER_PIXEL	24
#define MAX_LANES	4
#define ALL_LANES	"data-lanes = <1 2 3 4>;"
#define BURST		"samsung,burst-clock-frequency"
#define ESCAPE		"samsung,esc-clock-frequency"
#define ESCAPE_HZ	10000000	/* as on most of mainline's boards */

/* The rate of the BCM2711's PLLD, as the Raspberry Pi's firmware sets it */
#define VC4		"brcm,bcm2711-dsi1"
#define VC4_PLL_KHZ	3000000

/* Its DSI is only a part of vc4, and no link in the tree leads to the others. */
static const char *const vc4_parts[] = { "brcm,bcm2711-vc5 brcm,bcm2835-vc4", "brcm,bcm*-hvs",
					 "brcm,bcm*-pixelvalve1" };

bool dsi_is_host(const struct dt_node *node)
{
	return dt_matches(node, "*[-,]dsi *[-,]dsi[0-9m] *-dsi-host *-dsi-ctrl") ||
	       (dt_has(node, "compatible") && dt_name_matches(node->name, "dsi dsi@* mipi?dsi@*"));
}

static u32 lane_khz(u32 khz, u32 lanes)
{
	return khz * BITS_PER_PIXEL / lanes;
}

static u32 vc4_khz(u32 divider, u32 lanes)
{
	return VC4_PLL_KHZ * lanes / BITS_PER_PIXEL / divider;
}

/* vc4 divides its PLL by a whole number, rounding the clock up. */
static u32 vc4_rounded(u32 khz, u32 lanes)
{
	return vc4_khz(vc4_khz(1, lanes) / khz ?: 1, lanes);
}

/* A clock that vc4 makes and the panel takes: @wanted, unless that is 0. Returns 0 for none. */
static u32 vc4_solve(const struct auo_desc *desc, u32 wanted, u32 *lanes)
{
	struct auo_timing t;
	u32 n, divider, khz;

	for (n = MAX_LANES; n >= 2; n--) {
		for (divider = 3; divider <= 6; divider++) {
			khz = vc4_khz(divider, n);
			if ((!wanted || khz == wanted) && solve_any_rate(desc, khz, &t)) {
				*lanes = n;
				return khz;
			}
		}
	}

	return 0;
}

static void check_vc4(const struct panel *panel, u32 lanes)
{
	u32 khz = panel->timing.clock_khz, better, needed = lanes;

	if (vc4_rounded(khz, lanes) == khz)
		return;

	better = vc4_solve(panel->desc, 0, &needed);
	report("host-pll", panel->node,
	       text("%g MHz, which the Raspberry Pi's DSI turns into %g", khz / 1e3,
		    vc4_rounded(khz, lanes) / 1e3),
	       text("%g MHz over a whole number, with %u lanes", vc4_khz(1, lanes) / 1e3, lanes),
	       WRONG_CLOCK,
	       text("panel-timing { %s };%s", timing_fix(panel->desc, better),
		    needed == lanes ? "" : text(" /* with %u data-lanes */", needed)));
}

/* Within 0.1 %, which is about what the host's PLL adds anyway */
static void check_burst(const struct dt_node *host, u32 needed_khz, bool exact)
{
	u32 khz = dt_cell(host, BURST, 0) / 1000, slack = needed_khz / 1000;

	if (khz && (khz + slack < needed_khz || (exact && khz > needed_khz + slack)))
		report("host-pll", host, text(BURST " is %g MHz", khz / 1e3),
		       text("%s%g MHz, or no such property", exact ? "" : "at least ",
			    needed_khz / 1e3),
		       "no picture, or a torn one: the bridge's clocks do not fit the mode",
		       text(BURST " = <%llu>;", needed_khz * 1000ULL));
}

void dsi_check(const struct panel *panel, const struct links *links,
	       const struct dsi_bridge *bridge)
{
	const struct dt_node *input = dt_endpoint(dt_port(links->device, 0));
	const struct dt_node *host = dt_device(dt_remote(input));
	u32 lanes = dt_count(input, "data-lanes"), khz = panel->timing.clock_khz;
	size_t i;

	for (i = 0; dt_matches(host, "brcm,bcm*-dsi1") && i < ARRAY_SIZE(vc4_parts); i++)
		check_enabled(dt_search(host->dt, vc4_parts[i], NULL),
			      "vc4, which dtoverlay=vc4-kms-v3d turns on,");

	if (!host)
		report("graph", links->device, "no endpoint that leads to a DSI host",
		       "one in port@0", "no connector: the bridge's probe waits for ever",
		       "ports { port@0 { reg = <0>; endpoint { remote-endpoint = <&DSI_OUTPUT>; data-lanes = <1 2 3 4>; }; }; };");
	if (!host || (!lanes && !dsi_is_host(host)))
		return;

	if (!lanes || lanes > MAX_LANES)
		report("dsi-lanes", input, lanes ? text("%u data-lanes", lanes) : "no data-lanes",
		       "a list of one to four lanes", "no connector: the bridge's probe fails",
		       ALL_LANES);
	else if (lane_khz(khz, lanes) > bridge->lane_mbps * 1000)
		report("host-clock", input,
		       text("%g Mbit/s on %s", lane_khz(khz, lanes) / 1e3,
			    lanes == 1 ? "one lane: data-lanes is a list, not a count" :
					 text("each of %u lanes", lanes)),
		       text("at most %u Mbit/s a lane", bridge->lane_mbps),
		       "no picture: the bridge cannot lock", ALL_LANES);
	else if (khz && dt_is(host, VC4))
		check_vc4(panel, lanes);
	else if (khz)
		check_burst(host, lane_khz(khz, lanes), bridge->exact);
}

/* For a bridge with no input yet: the tree's only DSI host, or else its only enabled one */
static const char *find_host(const struct dt *dt, const struct dt_node **host)
{
	const struct dt_node *node, *enabled = NULL;
	int count = 0, count_enabled = 0;
	const char *names = NULL;

	for (node = dt->nodes; node < dt->nodes + dt->count; node++) {
		if (!dsi_is_host(node))
			continue;

		*host = node;
		if (count++ < 8)
			names = list_add(names, dt_reference(node));
		if (!dt_disabled(node) && !count_enabled++)
			enabled = node;
	}

	if (count_enabled == 1)
		*host = enabled;
	else if (count != 1)
		return text("nothing feeds its port@0; in the board's source, link that to its DSI host (%s)",
			    names ?: "the tree has none");

	return NULL;
}

/* Link the bridge to its host, in place of whatever else that drives. */
static const char *plan_input(struct plan *plan, const struct dt_node **host,
			      struct patch_node **input)
{
	const struct dt_node *remote = dt_remote(dt_endpoint(dt_port(plan->device, 0))), *child;
	const char *error = remote ? NULL : find_host(plan->patch.dt, host);
	struct patch_node *port;

	if (error)
		return error;

	if (remote) {
		*host = dt_device(remote);
		port = plan_at(plan, remote->parent);
	} else {
		port = dt_matches(*host, "brcm,*") ? plan_only_port(plan, *host) :
						     plan_port(plan, *host, 1);
	}

	*input = plan_endpoint(plan_port(plan, plan->device, 0), "auo_bridge_in");
	if (!remote || dt_remote(remote) != (*input)->base) {
		plan_replace(plan, port->base);
		plan_link(*input,
			  remote ? plan_at(plan, remote) : plan_endpoint(port, "auo_dsi_out"));
	}

	for (child = *host ? (*host)->child : NULL; child; child = child->sibling)
		if (dt_is_named(child, "panel"))
			plan_disable(plan, child, "the panel takes its place");

	return NULL;
}

const char *dsi_plan(struct plan *plan, const struct dsi_bridge *bridge)
{
	const struct dt_node *host = NULL;
	struct patch_node *input;
	const char *error = plan_input(plan, &host, &input);
	u32 before, lanes, i;

	if (error)
		return error;

	before = dt_count(input->base, "data-lanes");
	lanes = before;
	if (!lanes || lanes > MAX_LANES || lane_khz(plan->khz, lanes) > bridge->lane_mbps * 1000)
		lanes = MAX_LANES;

	if (dt_is(host, VC4))
		plan->khz = vc4_solve(plan->desc, plan->khz_is_given ? plan->khz : 0, &lanes) ?:
			    plan->khz;
	else
		plan_remind(plan, "The DSI host's pixel clock is not checked; auo-validate measures it.");

	for (i = 1; lanes != before && i <= lanes; i++)
		patch_append(input, "data-lanes", "u", i);
	if (lanes > before)
		plan_remind(plan, text("The bridge needs %u DSI lanes, and the tree had %u: check that they are wired.",
				       lanes, before));

	if (dt_has(host, BURST))
		patch_set(plan_at(plan, host), BURST, "#u", "24 bits a pixel, over the lanes",
			  lane_khz(plan->khz, lanes) * 1000);

	if (dt_matches(host, "fsl,*-mipi-dsim") && !dt_has(host, ESCAPE))
		patch_set(plan_at(plan, host), ESCAPE, "#u", "The probe fails without this.",
			  ESCAPE_HZ);

	plan_output(plan, plan->device, 2);
	plan_output(plan, plan->device, 3);

	return NULL;
}
