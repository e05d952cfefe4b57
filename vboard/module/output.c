// SPDX-License-Identifier: GPL-2.0-only
/*
 * One output of the host. It finds its panel, or a bridge, through the OF
 * graph, and takes the habits of real transmitters from its node:
 *
 *   vboard,link-delay-us   it takes this long to start
 *   vboard,link-needs-vdd  it does not start into a panel that has no power
 *   vcc-supply             it needs the host's regulator of that name to start, like an SN65DSI84
 *   vboard,link-first      it starts before prepare(), and stops after unprepare()
 *   vboard,late-stop       it stops with the CRTC, two frames after unprepare()
 *   vboard,reset-at        it stops a bootloader's link, at "probe" or at the first "modeset"
 *   vboard,video-planes    its planes take YUV, 16 and 8 bits and tiles, and rotate
 *   vboard,needs-primary   it stops when its picture is taken away, like an i.MX8MP
 *   vboard,pll-khz         the only pixel clock that it can make
 */

#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/of.h>
#include <linux/regulator/consumer.h>

#include <drm/drm_bridge.h>
#include <drm/drm_drv.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_of.h>
#include <drm/drm_panel.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>
#include <video/display_timing.h>

#include "vboard.h"

static void vb_output_reset_at(struct vb_output *output, const char *when)
{
	if (of_property_match_string(output->np, "vboard,reset-at", when) >= 0)
		vb_set(output->pipe.conn, VB_LVDS, 0);
}

static void vb_output_start(struct vb_pipe *pipe, const struct drm_display_mode *mode)
{
	vb_output_reset_at(container_of(pipe, struct vb_output, pipe), "modeset");
}

static void vb_output_stop_late(struct vb_pipe *pipe)
{
	drm_crtc_wait_one_vblank(&pipe->crtc);
	drm_crtc_wait_one_vblank(&pipe->crtc);
	vb_set(pipe->conn, VB_LVDS, 0);
}

static void vb_link_start(struct vb_output *output)
{
	struct drm_display_info *info = &output->connector.display_info;
	struct vb_connector *conn = output->pipe.conn;
	u32 delay_us = 0;

	if (!of_property_read_u32(output->np, "vboard,link-delay-us", &delay_us))
		usleep_range(delay_us, delay_us + 1);
	if (output->vcc)
		WARN_ON(regulator_enable(output->vcc) || regulator_disable(output->vcc));
	vb_set(conn, VB_BUS_FORMAT, info->num_bus_formats ? info->bus_formats[0] : 0);
	vb_set(conn, VB_BUS_FLAGS, info->bus_flags);
	vb_set(conn, VB_BPC, info->bpc);
	if (conn->value[VB_VDD] || !of_property_read_bool(output->np, "vboard,link-needs-vdd"))
		vb_set(conn, VB_LVDS, 1);
}

/* Like most hosts, it carries on whatever the panel returns. */
static void vb_encoder_enable(struct drm_encoder *encoder)
{
	struct vb_output *output = container_of(encoder, struct vb_output, encoder);
	bool link_first = of_property_read_bool(output->np, "vboard,link-first");

	if (link_first)
		vb_link_start(output);
	if (!output->prepared_early)
		drm_panel_prepare(output->panel);
	output->prepared_early = false;
	if (!link_first || !output->pipe.conn->value[VB_LVDS])
		vb_link_start(output);
	drm_panel_enable(output->panel);
}

static void vb_encoder_disable(struct drm_encoder *encoder)
{
	struct vb_output *output = container_of(encoder, struct vb_output, encoder);
	bool link_first = of_property_read_bool(output->np, "vboard,link-first");

	drm_panel_disable(output->panel);
	if (link_first)
		drm_panel_unprepare(output->panel);
	if (!output->pipe.stop)
		vb_set(output->pipe.conn, VB_LVDS, 0);
	if (!link_first)
		drm_panel_unprepare(output->panel);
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
	struct vb_output *output = container_of(connector, struct vb_output, connector);
	int count, index;

	if (!drm_dev_enter(connector->dev, &index))
		return 0;

	count = drm_panel_get_modes(output->panel, connector);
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

static void vb_put_panel(void *panel)
{
	drm_panel_put(panel);
}

int vb_output_add(struct drm_device *drm, struct vb_output *output, struct device_node *np)
{
	struct vb_pipe *pipe = &output->pipe;
	struct drm_bridge *bridge = NULL;
	int ret;

	output->np = np;
	pipe->conn = vb_connector_of(np);
	if (IS_ERR(pipe->conn))
		return PTR_ERR(pipe->conn);

	if (of_find_property(drm->dev->of_node, "vcc-supply", NULL)) {
		output->vcc = devm_regulator_get(drm->dev, "vcc");
		if (IS_ERR(output->vcc))
			return PTR_ERR(output->vcc);
	}

	pipe->start = vb_output_start;
	if (of_property_read_bool(np, "vboard,late-stop"))
		pipe->stop = vb_output_stop_late;
	pipe->video_planes = of_property_read_bool(np, "vboard,video-planes");
	pipe->needs_primary = of_property_read_bool(np, "vboard,needs-primary");
	of_property_read_u32(np, "vboard,pll-khz", &pipe->pll_khz);

	ret = drm_of_find_panel_or_bridge(np, 0, -1, &output->panel, &bridge) ?:
	      devm_add_action_or_reset(drm->dev, vb_put_panel, output->panel) ?:
	      vb_pipe_add(drm, pipe) ?:
	      drm_encoder_init(drm, &output->encoder, &vb_encoder_funcs, DRM_MODE_ENCODER_LVDS,
			       NULL);
	if (ret)
		return ret;

	vb_output_reset_at(output, "probe");
	output->encoder.possible_crtcs = drm_crtc_mask(&pipe->crtc);
	if (bridge)
		return drm_bridge_attach(&output->encoder, bridge, NULL, 0);

	drm_encoder_helper_add(&output->encoder, &vb_encoder_helper_funcs);
	drm_connector_helper_add(&output->connector, &vb_connector_helper_funcs);

	return drm_connector_init(drm, &output->connector, &vb_connector_funcs,
				  DRM_MODE_CONNECTOR_LVDS) ?:
	       drm_connector_set_orientation_from_panel(&output->connector, output->panel) ?:
	       drm_connector_attach_encoder(&output->connector, &output->encoder);
}

/* Add its files to the slot's directory in debugfs. */
void vb_output_show(struct vb_output *output)
{
	struct dentry *dir = output->pipe.conn->debugfs;

	debugfs_create_file("frame", 0400, dir, &output->pipe, &vb_frame_fops);
	if (output->panel && output->panel->funcs->get_timings)
		debugfs_create_file("timings", 0400, dir, output->panel, &vb_timings_fops);
}

void vb_output_hide(struct vb_output *output)
{
	debugfs_lookup_and_remove("frame", output->pipe.conn->debugfs);
	debugfs_lookup_and_remove("timings", output->pipe.conn->debugfs);
}
