/* SPDX-License-Identifier: GPL-2.0-only */
/* The newest kernel's interfaces, on older ones. Included ahead of every source. */
#ifndef AUO_COMPAT_H
#define AUO_COMPAT_H

#include <linux/device.h>
#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/ktime.h>
#include <linux/of.h>
#include <linux/of_device.h>
#include <linux/pm.h>

#if !defined(CONFIG_DRM_PANEL) || !defined(CONFIG_VIDEOMODE_HELPERS) || \
	!IS_ENABLED(CONFIG_BACKLIGHT_CLASS_DEVICE)
#error "The kernel needs CONFIG_DRM_PANEL, BACKLIGHT_CLASS_DEVICE and VIDEOMODE_HELPERS"
#endif

#include "formats.h"
#include "panel.h"

#ifndef AUO_HAVE_restart_prepare
#include "sys-off.h"
#endif

#ifndef AUO_HAVE_devm_of_regulator_get_optional
#include "regulator.h"
#endif

#ifndef AUO_HAVE_of_property_present
#define of_property_present of_property_read_bool
#endif

#ifndef AUO_HAVE_device_is_bound
#define device_is_bound(dev) ((dev)->links.status == DL_DEV_DRIVER_BOUND)
#endif

#ifndef AUO_HAVE_const_bus
#define bus_register_notifier(bus, nb) bus_register_notifier((void *)(bus), nb)
#define bus_unregister_notifier(bus, nb) bus_unregister_notifier((void *)(bus), nb)
#endif

#ifndef KTIME_MIN
#define KTIME_MIN S64_MIN
#endif

#ifndef pm_sleep_ptr
#define pm_sleep_ptr(ptr) (IS_ENABLED(CONFIG_PM_SLEEP) ? (ptr) : NULL)
#endif

/*
 * A regulator core that keeps last_off in jiffies starts off-on-delay-us only
 * when it switches a rail off itself, and not when it registers one that is off.
 */
#ifndef AUO_HAVE_last_off
#define AUO_REGULATOR_COUNTS_FROM_REGISTRATION 0
#endif

/* Only late releases of 5.10 have the flag. The drivers ask for no interrupt without it. */
#ifndef IRQF_NO_AUTOEN
#define IRQF_NO_AUTOEN 0

static inline int auo_compat_request_irq(struct device *dev, unsigned int irq,
					 irq_handler_t handler, unsigned long flags,
					 const char *name, void *data)
{
	int ret;

	irq_set_status_flags(irq, IRQ_NOAUTOEN);
	ret = devm_request_any_context_irq(dev, irq, handler, flags, name, data);
	irq_clear_status_flags(irq, IRQ_NOAUTOEN);

	return ret;
}

#define devm_request_any_context_irq auo_compat_request_irq
#endif

#endif
