/* SPDX-License-Identifier: GPL-2.0-only */
/* The panel through the system's own events: boot, sleep, shutdown and unbinding. */
#ifndef AUO_SYSTEM_H
#define AUO_SYSTEM_H

#include <linux/pm.h>

struct auo_panel;
struct platform_device;

extern const struct dev_pm_ops auo_system_pm_ops;

int devm_auo_system_take_over(struct auo_panel *panel);
void auo_system_shutdown(struct platform_device *pdev);

#endif
