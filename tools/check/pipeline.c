// SPDX-License-Identifier: GPL-2.0-only
/* From the transmitter up to the display controller, nothing may be disabled. */

#include "check/rules.h"
#include "hosts/dsi.h"

#define MAX_STAGES 8

/* An R-Car's planes are other devices, and some controllers need a node that gathers them. */
static void check_controller(const struct dt_node *port)
{
	const struct dt_node *controller = dt_device(port);
	const struct dt_node *subsystem = dt_search(controller->dt, "*display-subsystem", NULL);
	const char *listed = "";
	size_t i;

	for (i = 0; i < min(dt_count(controller, "renesas,vsps"), 8); i += 2) {
		check_enabled(dt_follow(controller, "renesas,vsps", i), "the display controller");
		check_needs(dt_follow(controller, "renesas,vsps", i));
	}

	for (i = 0; i < 16 && dt_follow(subsystem, "ports", i); i++) {
		if (dt_device(dt_follow(subsystem, "ports", i)) == controller) {
			check_enabled(subsystem, "the display controller");
			return;
		}
		listed = text("%s<%s>, ", listed, dt_reference(dt_follow(subsystem, "ports", i)));
	}

	if (subsystem && dt_matches(controller, "fsl,*-[di]pu fsl,imx8mp-lcdif[123]"))
		report("graph", subsystem, text("no port of %s", dt_path(controller)),
		       "the controller that feeds the panel, unless another system owns that",
		       "no connector, and no message",
		       text("ports = %s<%s>;", listed, dt_reference(port)));
}

/* The endpoint of port 0 that works; or if none does, the nearest to it. One is enough. */
static const struct dt_node *best_input(const struct dt_node *node)
{
	const struct dt_node *port = dt_port(node, 0), *input, *best = NULL;
	int faults, fewest = 3;

	for (input = port ? port->child : NULL; input; input = input->sibling) {
		faults = (dt_disabled(input) == input) + !!dt_disabled(dt_remote(input));
		if (dt_remote(input) && faults < fewest) {
			fewest = faults;
			best = input;
		}
	}

	return best;
}

/* On a display controller, port 0 is just another output. */
static bool has_input(const struct dt_node *node)
{
	return dsi_is_host(node) || dt_matches(dt_device(node), "*-pxl2dpi *-pixel-*") ||
	       (node && dt_name_matches(node->name, "*bridge* *encoder*"));
}

void check_pipeline(const struct panel *panel, const struct links *links)
{
	const struct dt_node *node = links->first, *port = NULL, *input, *remote;
	int stage;

	check_needs(links->second);
	check_needs(node);

	for (stage = 0; stage < MAX_STAGES; stage++) {
		input = best_input(node);
		remote = dt_remote(input);
		if (!remote || dt_device(remote) == panel->node)
			break;

		check_enabled(input, "the transmitter's input");
		check_enabled(remote, "the transmitter's input");
		port = remote->parent;
		node = dt_port_owner(port);
		check_needs(node);
		if (!dt_number(port) || !has_input(node))
			break;
	}

	if (dt_device(port))
		check_controller(port);
}
