// SPDX-License-Identifier: GPL-2.0-only
/*
 * A panel's connector: its wires, and the GPIO and PWM controllers that drive them.
 *
 *   vboard,kexec  a reboot is like a kexec: after the devices' shutdown hooks, of
 *                 which the last takes a while, no handler runs
 */

#include <linux/delay.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/reboot.h>

#include "vboard.h"

/* The last thing that runs */
static int vb_connector_halt(struct sys_off_data *data)
{
	struct vb_connector *conn = data->cb_data;

	vb_record(conn->slot, "halt", 1);

	return NOTIFY_DONE;
}

static int vb_connector_kexec(struct sys_off_data *data)
{
	vb_connector_halt(data);

	return NOTIFY_STOP;
}

/* Only the default priority may be shared. */
static int vb_connector_hook_halt(struct vb_connector *conn, enum sys_off_mode mode)
{
	if (mode == SYS_OFF_MODE_RESTART_PREPARE && conn->kexec)
		return devm_register_sys_off_handler(conn->dev, mode, SYS_OFF_PRIO_DEFAULT + 1,
						     vb_connector_kexec, conn);

	return devm_register_sys_off_handler(conn->dev, mode, SYS_OFF_PRIO_LOW - (int)conn->slot,
					     vb_connector_halt, conn);
}

static int vb_connector_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct vb_connector *conn;
	int ret;

	conn = devm_kzalloc(dev, sizeof(*conn), GFP_KERNEL);
	if (!conn)
		return -ENOMEM;

	conn->dev = dev;
	conn->kexec = of_property_read_bool(dev->of_node, "vboard,kexec");
	vb_wires_init(conn);
	platform_set_drvdata(pdev, conn);

	vb_vcom_add(conn);
	ret = vb_gpio_add(conn) ?: vb_pwm_add(conn) ?:
	      vb_connector_hook_halt(conn, SYS_OFF_MODE_POWER_OFF_PREPARE) ?:
	      vb_connector_hook_halt(conn, SYS_OFF_MODE_RESTART_PREPARE);
	WARN_ON(ret);

	return ret;
}

/* Everything depends on the connector, so this hook runs after the panel's. */
static void vb_connector_shutdown(struct platform_device *pdev)
{
	struct vb_connector *conn = platform_get_drvdata(pdev);

	if (conn->late_shutdown)
		drm_atomic_helper_shutdown(conn->late_shutdown);
	if (conn->kexec)
		msleep(200);
}

/* The first thing that runs after a suspend */
static int vb_connector_wake(struct device *dev)
{
	struct vb_connector *conn = dev_get_drvdata(dev);

	vb_set(conn, VB_WAKES, conn->value[VB_WAKES] + 1);

	return 0;
}

/* As an I2C expander does: its lines stay as the last kernel left them, until its bus is back. */
static int vb_connector_restore(struct device *dev)
{
	struct vb_connector *conn = dev_get_drvdata(dev);
	unsigned int line;

	if (conn->gpio.can_sleep) {
		msleep(300);
		for_each_set_bit(line, &conn->outputs, VB_NUM_LINES)
			vb_set(conn, line, test_bit(line, &conn->written));
	}

	return 0;
}

static const struct dev_pm_ops vb_connector_pm_ops = {
	.resume_noirq = vb_connector_wake,
	.restore = vb_connector_restore,
};

static const struct of_device_id vb_connector_match[] = {
	{ .compatible = "vboard,connector" },
	{ }
};
MODULE_DEVICE_TABLE(of, vb_connector_match);

struct platform_driver vb_connector_driver = {
	.probe = vb_connector_probe,
	.shutdown = vb_connector_shutdown,
	.driver = {
		.name = "vboard-connector",
		.of_match_table = vb_connector_match,
		.pm = &vb_connector_pm_ops,
		.suppress_bind_attrs = true,
	},
};
