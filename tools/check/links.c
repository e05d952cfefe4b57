// SPDX-License-Identifier: GPL-2.0-only
/* The two links, and the rules that hold on every host. */

#include "check/rules.h"
#include "hosts/hosts.h"

/* Return the host's port at the other end, or NULL. */
static const struct dt_node *check_port(const struct dt_node *port)
{
	const struct dt_node *remote = dt_remote_port(port), *endpoint = dt_endpoint(port);
	const struct dt_node *back = dt_follow(endpoint, "remote-endpoint", 0);

	if (!remote || !dt_port_owner(remote)) {
		report("graph", port, "no endpoint that leads to a host",
		       "a remote-endpoint on the host's LVDS output",
		       "no connector, and no message",
		       "endpoint { remote-endpoint = <&HOST_OUTPUT>; };");
		return NULL;
	}

	if (dt_follow(back, "remote-endpoint", 0) != endpoint)
		report("graph", back, "it does not point back to the panel",
		       "two endpoints that point to each other", "no connector, and no message",
		       text("remote-endpoint = <%s>;", dt_reference(endpoint)));

	check_enabled(endpoint, "the link");
	check_enabled(back, "the link");

	return remote;
}

static void check_flags(const struct dt_node *port, const char *wanted, const char *other)
{
	const struct dt_node *endpoint = dt_endpoint(port);
	bool has = dt_has(port, wanted), has_other = dt_has(port, other);

	if (has_other)
		report("link-flags", port, has ? "both " ODD " and " EVEN : other,
		       text("%s alone: port@0 is link 1, with the odd pixels, and port@1 has the even",
			    wanted),
		       "the host refuses the panel or runs one link; with crossed flags, jagged edges",
		       text("/delete-property/ %s; %s;", other, wanted));
	else if (!has)
		report("link-flags", port,
		       dt_has(endpoint, ODD) || dt_has(endpoint, EVEN) ?
			       "the flag is on the endpoint" :
			       "no odd or even flag",
		       text("%s, on the port", wanted),
		       "the host refuses the panel, or runs " ONE_LINK, text("%s;", wanted));
}

/* A transmitter's second output is a later port of one node, or a later node. */
static bool is_crossed(const struct dt_node *odd, const struct dt_node *even)
{
	const struct dt_node *first = dt_port_owner(odd), *second = dt_port_owner(even);

	return first == second ? dt_number(odd) > dt_number(even) :
				 first->parent == second->parent &&
				 dt_number(first) > dt_number(second);
}

static void check_two_ports(const struct panel *panel, const struct host *host,
			    const struct dt_node *odd, const struct dt_node *even)
{
	const struct dt_node *first = dt_port(panel->node, 0), *second = dt_port(panel->node, 1);
	const struct dt_node *other = dt_device(even);
	bool related = other == dt_device(odd) || (host->is_pair && host_find(other) == host);

	if (!second)
		report("single-link", panel->node, "one port",
		       text("two for the %s, with the odd and even flags", host->name), ONE_LINK,
		       "ports { port@0 { reg = <0>; " ODD "; ... }; port@1 { reg = <1>; " EVEN "; ... }; };");
	else if (even && (even == odd || !related))
		report("single-link", dt_endpoint(second),
		       even == odd ? "both links come from one port" :
				     "the links come from two unrelated transmitters",
		       text("the second output of the %s", host->name), ONE_LINK,
		       "remote-endpoint = <&SECOND_OUTPUT>;");
	else if (even && host->refuses_crossed && is_crossed(odd, even))
		report("links-crossed", dt_endpoint(first),
		       "the odd pixels come from the host's second output",
		       text("its first: the %s cannot swap its links", host->name),
		       "no connector: the host refuses the panel",
		       text("remote-endpoint = <%s>; /* and swap the other three, and the cable */",
			    dt_reference(dt_endpoint(even))));
}

/* A driver looks for the panel on one port of one node, and nowhere else. */
static void check_output(const struct host *host, const struct dt_node *port, int link)
{
	const struct dt_node *owner = dt_port_owner(port);
	u32 number = dt_number(port), wanted = host->outputs[link];
	bool in_owner = host->owner ? dt_is_named(owner, host->owner) : owner == dt_device(port);

	if (in_owner && (number == wanted || (host->ports == 2 && number == host->outputs[!link])))
		return;

	report("host-port", port,
	       text("link %d on a port that the driver of the %s does not read as an LVDS output",
		    link + 1, host->name),
	       text("port@%u of %s", wanted,
		    host->owner ? text("its %s node", host->owner) : "the transmitter"),
	       "no connector, or one link only",
	       text("/* move this node's endpoint to %sport@%u, with reg = <%u> */",
		    in_owner ? "" : "that node's ", wanted, wanted));
}

/* Vendors' drivers have switches of many names that make odd and even change places. */
static void check_swap(const struct dt_node *device)
{
	const char *name;
	int cursor = 0;

	while ((name = dt_next_property(device, &cursor)))
		if (dt_name_matches(name, "*swap*"))
			note("links-crossed", device, dt_printable(name),
			     "no swap, unless the cable crosses the links too",
			     "jagged edges: odd and even change places, under a driver that reads it",
			     text("/delete-property/ %s;", dt_printable(name)));
}

/*
 * The format pins, if they are driven, go high t8 after VDD, and before the host
 * starts. A bridge may then wait for an enable pin that the board declares slow.
 */
static void check_start(const struct panel *panel, const struct host *host,
			const struct dt_node *device)
{
	struct dt_spec enable = dt_spec_at(device, "enable-gpios", "#gpio-cells", 0);
	u32 ramp_ms = dt_is(enable.provider, "gpio-delay") ? enable.args[1] / 1000 : 0;
	const struct auo_lcd_delays *delays = &panel->desc->delays;
	bool pins = dt_has(panel->node, "lvds-sel-gpios") || dt_has(panel->node, "bit-sel-gpios");
	u32 ms = host->start_ms + ramp_ms + (pins ? delays->t8_ms.min : 0);

	if (delays->t2_us.max && ms > delays->t2_us.max / 1000)
		note("host-t2", panel->node,
		     text("the %s starts its link %u ms after VDD, or later", host->name, ms),
		     text("at most %u ms (t2)", delays->t2_us.max / 1000),
		     "the panel may sometimes stay dark",
		     "/* no line mends it: use another transmitter, or a model with no maximum */");

	if (host->link_first)
		note("link-first", device,
		     text("the driver of the %s starts its link before it prepares the panel",
			  host->name),
		     "VDD first, and then the link (t2); the panel's driver cannot keep that here",
		     "at each power-on from cold, the link runs into a panel with no VDD",
		     text("/* no line mends it. %s */", host->link_first));

	if (dt_has(panel->node, "auo,keep-boot-picture"))
		note("boot-picture", panel->node, "auo,keep-boot-picture",
		     text("only on a host that keeps the bootloader's link; the %s is not known to",
			  host->name),
		     "light with no picture at boot", "/delete-property/ auo,keep-boot-picture;");
}

static void check_host(const struct panel *panel, const struct host *host)
{
	if (!host->ten_bits && panel->mapping && panel->mapping->bpc == 10)
		report("host-10-bits", panel->node,
		       text("data-mapping = \"%s\"", panel->mapping->name),
		       text("8 bits: the %s has four data lanes a link", host->name),
		       "a dim or wrongly coloured picture, or no connector",
		       text("data-mapping = \"%s-24\";", panel->mapping->ns ? "vesa" : "jeida"));

	if (host->max_khz && panel->timing.clock_khz > host->max_khz)
		report("host-clock", dt_child(panel->node, "panel-timing") ?: panel->node,
		       text("a pixel clock of %g MHz", panel->timing.clock_khz / 1e3),
		       text("at most %g MHz on the %s", host->max_khz / 1e3, host->name),
		       "no modes, or a pixel clock other than the one asked for",
		       timing_fix(panel->desc, 0));
}

static void report_unusable(const struct host *host, const struct links *links)
{
	const char *compatible = dt_string(links->device, "compatible", 0);
	const char *name = compatible ? text("\"%s\"", compatible) : "with no compatible";

	if (!host)
		note("unknown-host", links->device ?: links->first,
		     text("a transmitter %s, whose links, format and clock are not checked", name),
		     "any that runs two links, with the odd pixels on the first",
		     "if it runs " ONE_LINK, "/* read its binding for how it selects two links */");
	else
		report("single-link", links->device, text("%s, which drives one link only", name),
		       "two links: this transmitter cannot drive the panel", ONE_LINK,
		       dt_is(links->device, "ti,sn65dsi83") ?
			       "compatible = \"ti,sn65dsi84\"; /* if that is the chip */" :
			       "/* no line mends it: use a bridge with two links, such as an SN65DSI84 */");
}

void check_links(const struct panel *panel)
{
	const struct dt_node *first = dt_port(panel->node, 0), *second = dt_port(panel->node, 1);
	const struct dt_node *odd, *even = NULL;
	const struct host *host;
	struct links links;

	if (!first) {
		report("graph", panel->node, "no port, or no port@0",
		       "a port for each link, or one for hosts that want it",
		       "no connector, and no message",
		       "port { endpoint { remote-endpoint = <&HOST_OUTPUT>; }; };");
		return;
	}

	odd = check_port(first);
	host = host_find(dt_device(odd));

	/* A host that reads one port ignores the other. */
	if (second && (!host || host->ports == 2)) {
		even = check_port(second);
		check_flags(first, ODD, EVEN);
		check_flags(second, EVEN, ODD);
	}
	if (!odd)
		return;

	links = (struct links){ dt_device(odd), dt_port_owner(odd), dt_port_owner(even) };
	check_pipeline(panel, &links);
	if (!host || !host->ports) {
		report_unusable(host, &links);
		return;
	}

	if (host->ports == 2)
		check_two_ports(panel, host, odd, even);
	if (host->ports == 1 || even)
		check_output(host, odd, 0);
	if (even)
		check_output(host, even, 1);
	check_swap(links.device);
	check_host(panel, host);
	check_start(panel, host, links.device);
	if (host->check)
		host->check(panel, &links);
}
