// SPDX-License-Identifier: GPL-2.0-only
/* "vboard,backlight" reports its failures, as an I2C LED driver does and pwm-backlight does not. */

#include <linux/backlight.h>
#include <linux/gpio/consumer.h>
#include <linux/of.h>

#include "vboard.h"

static int vb_backlight_update(struct backlight_device *backlight)
{
	return gpiod_direction_output(bl_get_data(backlight), backlight_get_brightness(backlight));
}

static const struct backlight_ops vb_backlight_ops = {
	.update_status = vb_backlight_update,
};

static int vb_backlight_probe(struct platform_device *pdev)
{
	const struct backlight_properties props = { .type = BACKLIGHT_RAW, .brightness = 1,
						    .max_brightness = 1 };
	struct gpio_desc *gpio = devm_gpiod_get(&pdev->dev, "enable", GPIOD_OUT_LOW);
	struct device *dev = &pdev->dev;

	if (IS_ERR(gpio))
		return PTR_ERR(gpio);

	return PTR_ERR_OR_ZERO(devm_backlight_device_register(dev, dev_name(dev), dev, gpio,
							      &vb_backlight_ops, &props));
}

static const struct of_device_id vb_backlight_match[] = {
	{ .compatible = "vboard,backlight" },
	{ }
};

struct platform_driver vb_backlight_driver = {
	.probe = vb_backlight_probe,
	.driver = {
		.name = "vboard-backlight",
		.of_match_table = vb_backlight_match,
	},
};
