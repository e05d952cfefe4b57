/* SPDX-License-Identifier: GPL-2.0-only */
/* The newest kernel's interfaces, on older ones. Included ahead of every source. */
#ifndef AUO_COMPAT_H
#define AUO_COMPAT_H

#include <linux/device.h>
#include <linux/of.h>
#include <linux/of_device.h>

#include <drm/drm_connector.h>
#include <drm/drm_panel.h>

#include "formats.h"

#if !defined(CONFIG_DRM_PANEL) || !defined(CONFIG_VIDEOMODE_HELPERS) || \
	!IS_ENABLED(CONFIG_BACKLIGHT_CLASS_DEVICE)
#error "The kernel needs CONFIG_DRM_PANEL, BACKLIGHT_CLASS_DEVICE and VIDEOMODE_HELPERS"
#endif

#ifndef AUO_HAVE_of_property_present
#define of_property_present of_property_read_bool
#endif

#ifndef AUO_HAVE_drm_of_get_panel_orientation
#define drm_of_get_panel_orientation of_drm_get_panel_orientation
#endif

#ifndef AUO_HAVE_devm_drm_panel_add
static inline void auo_compat_panel_remove(void *panel)
{
	drm_panel_remove(panel);
}

static inline int devm_drm_panel_add(struct device *dev, struct drm_panel *panel)
{
	drm_panel_add(panel);

	return devm_add_action_or_reset(dev, auo_compat_panel_remove, panel);
}
#endif

#ifdef AUO_HAVE_drm_panel_follower
static inline const struct drm_panel_funcs *
auo_compat_panel_funcs(struct device *dev, const struct drm_panel_funcs *funcs)
{
	return funcs;
}
#else
#include "follower.h"
#undef devm_drm_panel_alloc
#endif

#ifndef devm_drm_panel_alloc
static inline void *auo_compat_panel_alloc(struct device *dev, size_t size, size_t offset,
					   const struct drm_panel_funcs *funcs, int type)
{
	void *container = devm_kzalloc(dev, size, GFP_KERNEL);

	funcs = auo_compat_panel_funcs(dev, funcs);
	if (!container || !funcs)
		return ERR_PTR(-ENOMEM);

	drm_panel_init(container + offset, dev, funcs, type);

	return container;
}

#define devm_drm_panel_alloc(dev, type, member, funcs, connector_type) \
	auo_compat_panel_alloc(dev, sizeof(type), offsetof(type, member), funcs, connector_type)
#endif

#endif
