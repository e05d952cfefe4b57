/* SPDX-License-Identifier: GPL-2.0-only */
/* Another node's supply, for kernels that look one up only for a device. */
#ifndef AUO_COMPAT_REGULATOR_H
#define AUO_COMPAT_REGULATOR_H

#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/regulator/consumer.h>

static inline void auo_compat_put_device(void *dev)
{
	put_device(dev);
}

static inline void auo_compat_put_regulator(void *regulator)
{
	regulator_put(regulator);
}

/* @np must be a platform device's, as a regulator-fixed's is. */
static inline struct regulator *
auo_compat_of_regulator_get(struct device *dev, struct device_node *np, const char *id)
{
	struct platform_device *pdev = of_find_device_by_node(np);
	struct regulator *regulator;
	int ret;

	ret = pdev ? devm_add_action_or_reset(dev, auo_compat_put_device, &pdev->dev) : -ENODEV;
	if (ret)
		return ERR_PTR(ret);

	regulator = regulator_get_optional(&pdev->dev, id);
	ret = PTR_ERR_OR_ZERO(regulator) ?:
	      devm_add_action_or_reset(dev, auo_compat_put_regulator, regulator);

	return ret ? ERR_PTR(ret) : regulator;
}

#define devm_of_regulator_get_optional auo_compat_of_regulator_get

#endif
