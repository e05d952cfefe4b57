// SPDX-License-Identifier: GPL-2.0-only
/*
 * A KMS host that finds its panel, or a bridge, through the OF graph.
 *
 *   vboard,link-delay-us  the transmitter takes this long to start
 *   vboard,link-needs-vdd it does not start into a panel that has no power
 *   vboard,pll-khz        the only pixel clock that it can make
 *   vboard,called-i915    for Debian's kms_vblank, which opens no other driver
 *   vboard,shutdown       "late": after the panel's hook; "none": never
 *   vboard,no-suspend     the link runs through a suspend
 */

#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/of.h>

#include <drm/drm_bridge.h>
#include <drm/drm_drv.h>
#include <drm/drm_file.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_of.h>
#include <drm/drm_panel.h>
#include <drm/drm_probe_helper.h>
#include <video/display_timing.h>

#include "vboard.h"

static struct vb_host *to_vb_host(struct drm_device *drm)
{
	return container_of(drm, struct vb_host, drm);
}

/* Like most hosts, it carries on whatever the panel returns. */
static void vb_encoder_enable(struct drm_encoder *encoder)
{
	struct vb_host *host = to_vb_host(encoder->dev);
	struct drm_display_info *info = &host->connector.display_info;
	struct device_node *np = host->drm.dev->of_node;
	u32 delay_us = 0;

	drm_panel_prepare(host->panel);

	if (!of_property_read_u32(np, "vboard,link-delay-us", &delay_us))
		usleep_range(delay_us, delay_us + 1);
	vb_set(host->conn, VB_BUS_FORMAT, info->num_bus_formats ? info->bus_formats[0] : 0);
	vb_set(host->conn, VB_BUS_FLAGS, info->bus_flags);
	vb_set(host->conn, VB_BPC, info->bpc);
	if (host->conn->value[VB_VDD] || !of_property_read_bool(np, "vboard,link-needs-vdd"))
		vb_set(host->conn, VB_LVDS, 1);

	drm_panel_enable(host->panel);
}

static void vb_encoder_disable(struct drm_encoder *encoder)
{
	struct vb_host *host = to_vb_host(encoder->dev);

	drm_panel_disable(host->panel);
	vb_set(host->conn, VB_LVDS, 0);
	drm_panel_unprepare(host->panel);
}

static const struct drm_encoder_helper_funcs vb_encoder_helper_funcs = {
	.enable = vb_encoder_enable,
	.disable = vb_encoder_disable,
};

static const struct drm_encoder_funcs vb_encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

static int vb_get_modes(struct drm_connector *connector)
{
	int count, index;

	if (!drm_dev_enter(connector->dev, &index))
		return 0;

	count = drm_panel_get_modes(to_vb_host(connector->dev)->panel, connector);
	drm_dev_exit(index);

	return count;
}

static const struct drm_connector_helper_funcs vb_connector_helper_funcs = {
	.get_modes = vb_get_modes,
};

static const struct drm_connector_funcs vb_connector_funcs = {
	.reset = drm_atomic_helper_connector_reset,
	.destroy = drm_connector_cleanup,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static enum drm_mode_status vb_mode_valid(struct drm_device *drm,
					  const struct drm_display_mode *mode)
{
	if (mode->htotal > 4096 || mode->vtotal > 4096 || mode->vscan > 1)
		return MODE_BAD;

	/* The fastest dual-link transmitter in Documentation/hosts.md */
	return mode->clock > 176000 ? MODE_CLOCK_HIGH : MODE_OK;
}

static const struct drm_mode_config_funcs vb_mode_config_funcs = {
	.fb_create = drm_gem_fb_create,
	.mode_valid = vb_mode_valid,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

static const struct drm_mode_config_helper_funcs vb_mode_config_helper_funcs = {
	.atomic_commit_tail = drm_atomic_helper_commit_tail_rpm,
};

DEFINE_DRM_GEM_FOPS(vb_fops);

static struct drm_driver vb_drm_driver = {
	.driver_features = DRIVER_MODESET | DRIVER_ATOMIC | DRIVER_GEM,
	.name = "vboard",
	.desc = "Virtual LVDS host",
	.major = 1,
	.fops = &vb_fops,
	VB_DRIVER_DATE
	DRM_GEM_SHMEM_DRIVER_OPS,
};

/* What get_timings() returns: min, typ and max of each figure, a line per entry. */
static int vb_timings_show(struct seq_file *file, void *unused)
{
	struct drm_panel *panel = file->private;
	int count = panel->funcs->get_timings(panel, 0, NULL);
	struct display_timing timings[8], *t;
	const struct timing_entry *entry;

	count = min_t(int, count, ARRAY_SIZE(timings));
	panel->funcs->get_timings(panel, count, timings);
	for (t = timings; t < timings + count; t++) {
		for (entry = &t->pixelclock; entry <= &t->vsync_len; entry++)
			seq_printf(file, "%u %u %u ", entry->min, entry->typ, entry->max);
		seq_putc(file, '\n');
	}

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(vb_timings);

static void vb_host_put_panel(void *panel)
{
	drm_panel_put(panel);
}

static int vb_host_add_output(struct vb_host *host)
{
	struct device *dev = host->drm.dev;
	struct drm_bridge *bridge = NULL;
	int ret;

	host->encoder.possible_crtcs = 1;
	ret = drm_of_find_panel_or_bridge(dev->of_node, 0, -1, &host->panel, &bridge) ?:
	      devm_add_action_or_reset(dev, vb_host_put_panel, host->panel) ?:
	      drm_encoder_init(&host->drm, &host->encoder, &vb_encoder_funcs,
			       DRM_MODE_ENCODER_LVDS, NULL);
	if (ret)
		return ret;
	if (bridge)
		return drm_bridge_attach(&host->encoder, bridge, NULL, 0);

	drm_encoder_helper_add(&host->encoder, &vb_encoder_helper_funcs);
	drm_connector_helper_add(&host->connector, &vb_connector_helper_funcs);

	return drm_connector_init(&host->drm, &host->connector, &vb_connector_funcs,
				  DRM_MODE_CONNECTOR_LVDS) ?:
	       drm_connector_set_orientation_from_panel(&host->connector, host->panel) ?:
	       drm_connector_attach_encoder(&host->connector, &host->encoder);
}

static bool vb_host_shutdown_is(struct device *dev, const char *when)
{
	return of_property_match_string(dev->of_node, "vboard,shutdown", when) >= 0;
}

static void vb_host_remove(void *data)
{
	struct vb_host *host = data;

	debugfs_lookup_and_remove("frame", host->conn->debugfs);
	debugfs_lookup_and_remove("timings", host->conn->debugfs);
	host->conn->late_shutdown = NULL;
	drm_dev_unplug(&host->drm);
	drm_atomic_helper_shutdown(&host->drm);
}

static int vb_host_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct vb_connector *conn = vb_connector_get(dev);
	bool as_i915 = of_property_read_bool(dev->of_node, "vboard,called-i915");
	struct drm_device *drm;
	struct vb_host *host;
	int ret;

	if (IS_ERR(conn))
		return PTR_ERR(conn);

	if (as_i915)
		vb_drm_driver.name = "i915";

	host = devm_drm_dev_alloc(dev, &vb_drm_driver, struct vb_host, drm);
	if (IS_ERR(host))
		return PTR_ERR(host);

	host->conn = conn;
	drm = &host->drm;
	platform_set_drvdata(pdev, drm);

	ret = drmm_mode_config_init(drm);
	if (ret)
		return ret;

	drm->mode_config.min_width = 1;
	drm->mode_config.min_height = 1;
	drm->mode_config.max_width = 4096;
	drm->mode_config.max_height = 4096;
	drm->mode_config.preferred_depth = 24;
	drm->mode_config.funcs = &vb_mode_config_funcs;
	drm->mode_config.helper_private = &vb_mode_config_helper_funcs;

	ret = vb_crtc_add(host) ?: vb_host_add_output(host);
	if (ret)
		return ret;

	drm_mode_config_reset(drm);
	ret = drm_dev_register(drm, 0);
	if (ret)
		return ret;

	if (as_i915)
		debugfs_create_x32("i915_gem_drop_caches", 0200, drm->primary->debugfs_root,
				   &host->ignored);
	debugfs_create_file("frame", 0400, conn->debugfs, host, &vb_frame_fops);
	if (host->panel && host->panel->funcs->get_timings)
		debugfs_create_file("timings", 0400, conn->debugfs, host->panel, &vb_timings_fops);
	if (vb_host_shutdown_is(dev, "late"))
		conn->late_shutdown = drm;

	return devm_add_action_or_reset(dev, vb_host_remove, host);
}

static void vb_host_shutdown(struct platform_device *pdev)
{
	if (!of_property_present(pdev->dev.of_node, "vboard,shutdown"))
		drm_atomic_helper_shutdown(platform_get_drvdata(pdev));
}

static int vb_host_suspend(struct device *dev)
{
	if (of_property_read_bool(dev->of_node, "vboard,no-suspend"))
		return 0;

	return drm_mode_config_helper_suspend(dev_get_drvdata(dev));
}

static int vb_host_resume(struct device *dev)
{
	if (of_property_read_bool(dev->of_node, "vboard,no-suspend"))
		return 0;

	return drm_mode_config_helper_resume(dev_get_drvdata(dev));
}

static DEFINE_SIMPLE_DEV_PM_OPS(vb_host_pm_ops, vb_host_suspend, vb_host_resume);

static const struct of_device_id vb_host_match[] = {
	{ .compatible = "vboard,host" },
	{ }
};

struct platform_driver vb_host_driver = {
	.probe = vb_host_probe,
	.shutdown = vb_host_shutdown,
	.driver = {
		.name = "vboard-host",
		.of_match_table = vb_host_match,
		.pm = pm_sleep_ptr(&vb_host_pm_ops),
	},
};
