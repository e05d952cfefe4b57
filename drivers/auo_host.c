// SPDX-License-Identifier: GPL-2.0-only
/*
 * A host keeps pointers into its panel's driver, and DRM has no way to take
 * them back. fw_devlink does not help, as it takes the OF graph for a cycle.
 * With a device link, the host lets go before the panel is unbound, binds again
 * when it returns, and sleeps before it.
 */

#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>

#include "auo_host.h"

/* The LVDS transmitter at the other end of @endpoint, with a reference; or NULL. */
static struct device *auo_host_find(struct device_node *endpoint)
{
	struct device_node *np = of_graph_get_remote_port_parent(endpoint);
	struct platform_device *pdev;
	struct i2c_client *client;

	/* Some transmitters are a channel node inside the device's own. */
	while (np && !of_property_present(np, "compatible"))
		np = of_get_next_parent(np);
	if (!np)
		return NULL;

	pdev = of_find_device_by_node(np);
	client = pdev ? NULL : of_find_i2c_device_by_node(np);
	of_node_put(np);

	if (pdev)
		return &pdev->dev;

	return client ? &client->dev : NULL;
}

static void auo_host_depend(struct device *consumer, struct device *supplier)
{
	struct device_link *link = device_link_add(consumer, supplier, DL_FLAG_AUTOPROBE_CONSUMER);

	/* The core drops the flag when it reuses the link that fw_devlink made. */
	if (link && !(link->flags & DL_FLAG_AUTOPROBE_CONSUMER))
		link->flags |= DL_FLAG_AUTOPROBE_CONSUMER;
}

/**
 * auo_host_link() - make the panel's users depend on it
 * @panel: the panel
 * @drm: the DRM device's parent, once it is known, or NULL. Where the
 *	transmitter is a bridge, this is another device, and must let go first.
 *
 * Links last as long as their devices, and asking twice changes nothing. One
 * that would close a cycle is left out.
 */
void auo_host_link(struct device *panel, struct device *drm)
{
	struct device_node *endpoint;
	struct device *transmitter;

	for_each_endpoint_of_node(panel->of_node, endpoint) {
		transmitter = auo_host_find(endpoint);
		if (transmitter)
			auo_host_depend(transmitter, panel);
		if (drm && drm != transmitter)
			auo_host_depend(drm, transmitter ?: panel);
		put_device(transmitter);
	}
}
