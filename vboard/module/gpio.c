// SPDX-License-Identifier: GPL-2.0-only
/* The connector's GPIO lines. With "vboard,expander" they sleep and have no interrupt. */

#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/of.h>

#include "vboard.h"

static int vb_gpio_get(struct gpio_chip *chip, unsigned int line)
{
	struct vb_connector *conn = gpiochip_get_data(chip);

	return vb_operation("get", vb_signal_names[line]) ?: conn->value[line];
}

static int vb_gpio_output(struct gpio_chip *chip, unsigned int line, int value)
{
	struct vb_connector *conn = gpiochip_get_data(chip);
	int ret = vb_operation("set", vb_signal_names[line]);

	if (ret)
		return ret;

	set_bit(line, &conn->outputs);
	assign_bit(line, &conn->written, value);
	vb_set(conn, line, !!value);

	return 0;
}

static VB_GPIO_SET_TYPE vb_gpio_set(struct gpio_chip *chip, unsigned int line, int value)
{
	return (VB_GPIO_SET_TYPE)vb_gpio_output(chip, line, value);
}

static int vb_gpio_input(struct gpio_chip *chip, unsigned int line)
{
	struct vb_connector *conn = gpiochip_get_data(chip);

	clear_bit(line, &conn->outputs);

	return vb_operation("input", vb_signal_names[line]);
}

static int vb_gpio_get_direction(struct gpio_chip *chip, unsigned int line)
{
	struct vb_connector *conn = gpiochip_get_data(chip);

	return test_bit(line, &conn->outputs) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static void vb_irq_mask(struct irq_data *data)
{
	struct vb_connector *conn = gpiochip_get_data(irq_data_get_irq_chip_data(data));

	conn->det_unmasked = false;
	gpiochip_disable_irq(&conn->gpio, irqd_to_hwirq(data));
}

static void vb_irq_unmask(struct irq_data *data)
{
	struct vb_connector *conn = gpiochip_get_data(irq_data_get_irq_chip_data(data));

	gpiochip_enable_irq(&conn->gpio, irqd_to_hwirq(data));
	conn->det_unmasked = true;
}

static int vb_irq_set_type(struct irq_data *data, unsigned int type)
{
	return type == IRQ_TYPE_EDGE_BOTH ? vb_operation("irq", "det") : -EINVAL;
}

static const struct irq_chip vb_irq_chip = {
	.name = "vboard",
	.irq_mask = vb_irq_mask,
	.irq_unmask = vb_irq_unmask,
	.irq_set_type = vb_irq_set_type,
	.flags = IRQCHIP_IMMUTABLE,
	GPIOCHIP_IRQ_RESOURCE_HELPERS,
};

static void vb_gpio_det_edge(struct vb_connector *conn)
{
	if (conn->det_unmasked)
		generic_handle_domain_irq(conn->gpio.irq.domain, VB_DET);
}

int vb_gpio_add(struct vb_connector *conn)
{
	struct gpio_chip *chip = &conn->gpio;

	chip->label = dev_name(conn->dev);
	chip->parent = conn->dev;
	chip->base = -1;
	chip->ngpio = VB_NUM_LINES;
	chip->get = vb_gpio_get;
	chip->set = vb_gpio_set;
	chip->direction_input = vb_gpio_input;
	chip->direction_output = vb_gpio_output;
	chip->get_direction = vb_gpio_get_direction;
	chip->can_sleep = of_property_read_bool(conn->dev->of_node, "vboard,expander");

	if (!chip->can_sleep) {
		gpio_irq_chip_set_chip(&chip->irq, &vb_irq_chip);
		chip->irq.handler = handle_simple_irq;
		conn->det_edge = vb_gpio_det_edge;
	}

	return devm_gpiochip_add_data(conn->dev, chip, conn);
}
