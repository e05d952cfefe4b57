// SPDX-License-Identifier: GPL-2.0-only
/*
 * Two things for tests of the rails. "vboard,regulator" reports failures, as a
 * PMIC does and regulator-fixed may not. "vboard,load" shares a rail with the panel.
 */

#include <linux/gpio/consumer.h>
#include <linux/of.h>
#include <linux/regulator/consumer.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/of_regulator.h>

#include "vboard.h"

static int vb_regulator_enable(struct regulator_dev *rdev)
{
	return gpiod_direction_output(rdev_get_drvdata(rdev), 1);
}

static int vb_regulator_disable(struct regulator_dev *rdev)
{
	return gpiod_direction_output(rdev_get_drvdata(rdev), 0);
}

static int vb_regulator_is_enabled(struct regulator_dev *rdev)
{
	return gpiod_get_value_cansleep(rdev_get_drvdata(rdev));
}

static int vb_regulator_get_voltage(struct regulator_dev *rdev)
{
	u32 uv;

	return of_property_read_u32(rdev->dev.of_node, "regulator-min-microvolt", &uv) ?: uv;
}

static const struct regulator_ops vb_regulator_ops = {
	.get_voltage = vb_regulator_get_voltage,
	.enable = vb_regulator_enable,
	.disable = vb_regulator_disable,
	.is_enabled = vb_regulator_is_enabled,
};

/* Takes the properties of regulator-fixed. */
static int vb_regulator_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct regulator_config config = { .dev = dev, .of_node = dev->of_node };
	struct regulator_desc *desc;

	desc = devm_kzalloc(dev, sizeof(*desc), GFP_KERNEL);
	if (!desc)
		return -ENOMEM;

	of_property_read_u32(dev->of_node, "startup-delay-us", &desc->enable_time);
	desc->name = dev_name(dev);
	desc->ops = &vb_regulator_ops;

	config.init_data = of_get_regulator_init_data(dev, dev->of_node, desc);
	config.driver_data = devm_gpiod_get(dev, NULL, GPIOD_ASIS);
	if (IS_ERR(config.driver_data))
		return PTR_ERR(config.driver_data);

	return PTR_ERR_OR_ZERO(devm_regulator_register(dev, desc, &config));
}

static const struct of_device_id vb_regulator_match[] = {
	{ .compatible = "vboard,regulator" },
	{ }
};

struct platform_driver vb_regulator_driver = {
	.probe = vb_regulator_probe,
	.driver = {
		.name = "vboard-regulator",
		.of_match_table = vb_regulator_match,
	},
};

static ssize_t on_store(struct device *dev, struct device_attribute *attr, const char *buf,
			size_t count)
{
	struct regulator *supply = dev_get_drvdata(dev);

	return (sysfs_streq(buf, "1") ? regulator_enable(supply) : regulator_disable(supply)) ?:
	       count;
}
static DEVICE_ATTR_WO(on);

static struct attribute *vb_load_attrs[] = {
	&dev_attr_on.attr,
	NULL
};
ATTRIBUTE_GROUPS(vb_load);

static int vb_load_probe(struct platform_device *pdev)
{
	struct regulator *supply = devm_regulator_get(&pdev->dev, "vin");

	platform_set_drvdata(pdev, supply);

	return PTR_ERR_OR_ZERO(supply);
}

static const struct of_device_id vb_load_match[] = {
	{ .compatible = "vboard,load" },
	{ }
};

struct platform_driver vb_load_driver = {
	.probe = vb_load_probe,
	.driver = {
		.name = "vboard-load",
		.of_match_table = vb_load_match,
		.dev_groups = vb_load_groups,
	},
};
