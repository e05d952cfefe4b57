// SPDX-License-Identifier: GPL-2.0-only
/* DRM panel driver for AUO's dual-link LVDS signage panels */

#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include <drm/drm_connector.h>
#include <drm/drm_device.h>
#include <drm/drm_modes.h>
#include <drm/drm_panel.h>
#include <video/videomode.h>

#include "auo_host.h"
#include "auo_power.h"
#include "auo_system.h"

static void auo_panel_videomode(const struct auo_board *board, unsigned int index,
				struct videomode *vm)
{
	const struct auo_timing *t = &board->modes[index];

	*vm = (struct videomode){
		.pixelclock = t->clock_khz * 1000UL,
		.hactive = t->hactive,
		.hfront_porch = t->hfront_porch,
		.hsync_len = t->hsync_len,
		.hback_porch = t->hback_porch,
		.vactive = t->vactive,
		.vfront_porch = t->vfront_porch,
		.vsync_len = t->vsync_len,
		.vback_porch = t->vback_porch,
		.flags = board->flags,
	};
}

static int auo_panel_get_modes(struct drm_panel *panel, struct drm_connector *connector)
{
	const struct auo_board *board = &to_auo_panel(panel)->board;
	struct drm_display_info *info = &connector->display_info;
	struct drm_display_mode *mode;
	struct videomode vm;
	unsigned int i;
	int ret;

	auo_host_link(panel->dev, connector->dev->dev);
	auo_peer_set_card(&to_auo_panel(panel)->peer, connector->dev);

	ret = drm_display_info_set_bus_formats(info, &board->mapping->bus_format, 1);
	if (ret)
		return ret;

	info->subpixel_order = SubPixelHorizontalRGB;
	info->bpc = board->mapping->bpc;
	info->width_mm = DIV_ROUND_CLOSEST(board->seq.desc->width_um, 1000);
	info->height_mm = DIV_ROUND_CLOSEST(board->seq.desc->height_um, 1000);

	for (i = 0; i < board->num_modes; i++) {
		mode = drm_mode_create(connector->dev);
		if (!mode)
			break;

		auo_panel_videomode(board, i, &vm);
		drm_display_mode_from_videomode(&vm, mode);
		drm_bus_flags_from_videomode(&vm, &info->bus_flags);
		mode->width_mm = info->width_mm;
		mode->height_mm = info->height_mm;
		mode->type = DRM_MODE_TYPE_DRIVER | (i ? 0 : DRM_MODE_TYPE_PREFERRED);
		drm_mode_probed_add(connector, mode);
	}

	return i;
}

static struct timing_entry auo_exactly(u32 value)
{
	return (struct timing_entry){ value, value, value };
}

/*
 * A host may pick any point in a display_timing, but the datasheet's ranges
 * limit each other. So each entry is one mode, with no room to stray.
 */
static int auo_panel_get_timings(struct drm_panel *panel, unsigned int num_timings,
				 struct display_timing *timings)
{
	const struct auo_board *board = &to_auo_panel(panel)->board;
	unsigned int i;

	for (i = 0; timings && i < min(num_timings, board->num_modes); i++) {
		const struct auo_timing *t = &board->modes[i];

		timings[i] = (struct display_timing){
			.pixelclock = auo_exactly(t->clock_khz * 1000),
			.hactive = auo_exactly(t->hactive),
			.hfront_porch = auo_exactly(t->hfront_porch),
			.hsync_len = auo_exactly(t->hsync_len),
			.hback_porch = auo_exactly(t->hback_porch),
			.vactive = auo_exactly(t->vactive),
			.vfront_porch = auo_exactly(t->vfront_porch),
			.vsync_len = auo_exactly(t->vsync_len),
			.vback_porch = auo_exactly(t->vback_porch),
			.flags = board->flags,
		};
	}

	return board->num_modes;
}

static enum drm_panel_orientation auo_panel_get_orientation(struct drm_panel *panel)
{
	return to_auo_panel(panel)->board.orientation;
}

static const struct drm_panel_funcs auo_panel_funcs = {
	.prepare = auo_power_prepare,
	.enable = auo_power_enable,
	.disable = auo_power_disable,
	.unprepare = auo_power_unprepare,
	.get_modes = auo_panel_get_modes,
	.get_timings = auo_panel_get_timings,
	.get_orientation = auo_panel_get_orientation,
};

static ssize_t backlight_status_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct auo_panel *panel = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", auo_health_read(&panel->light.health));
}
static DEVICE_ATTR_RO(backlight_status);

static struct attribute *auo_panel_attrs[] = {
	&dev_attr_backlight_status.attr,
	NULL
};

static umode_t auo_panel_attr_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct auo_panel *panel = dev_get_drvdata(kobj_to_dev(kobj));

	return panel->light.health.det ? attr->mode : 0;
}

static const struct attribute_group auo_panel_group = {
	.attrs = auo_panel_attrs,
	.is_visible = auo_panel_attr_visible,
};
__ATTRIBUTE_GROUPS(auo_panel);

static int auo_panel_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	const struct auo_desc *desc = of_device_get_match_data(dev);
	struct auo_panel *panel;
	int ret;

	if (!desc)
		return -ENODEV;

	panel = devm_drm_panel_alloc(dev, struct auo_panel, base, &auo_panel_funcs,
				     DRM_MODE_CONNECTOR_LVDS);
	if (IS_ERR(panel))
		return PTR_ERR(panel);

	platform_set_drvdata(pdev, panel);

	ret = auo_board_parse(&panel->board, dev, desc) ?: auo_power_get(panel);
	if (ret)
		return ret;

	auo_board_warn(&panel->board, dev);

	return devm_auo_system_take_over(panel) ?: devm_auo_host_watch(dev) ?:
	       devm_drm_panel_add(dev, &panel->base);
}

static const struct of_device_id auo_panel_of_match[] = {
	{ .compatible = "auo,p320hvn03.0", .data = &auo_descs[AUO_P320HVN03_0] },
	{ .compatible = "auo,p320hvn04.0", .data = &auo_descs[AUO_P320HVN04_0] },
	{ .compatible = "auo,p320hvn04.5", .data = &auo_descs[AUO_P320HVN04_5] },
	{ .compatible = "auo,p370ivn02.0", .data = &auo_descs[AUO_P370IVN02_0] },
	{ .compatible = "auo,t320hvn06.0", .data = &auo_descs[AUO_T320HVN06_0] },
	{ }
};
MODULE_DEVICE_TABLE(of, auo_panel_of_match);

static struct platform_driver auo_panel_driver = {
	.probe = auo_panel_probe,
	.shutdown = auo_system_shutdown,
	.driver = {
		.name = "panel-auo-signage",
		.of_match_table = auo_panel_of_match,
		.dev_groups = auo_panel_groups,
		.pm = pm_sleep_ptr(&auo_system_pm_ops),
	},
};
module_platform_driver(auo_panel_driver);

MODULE_AUTHOR("The auo-signage project");
MODULE_DESCRIPTION("AUO dual-link LVDS signage panels");
MODULE_LICENSE("GPL");
