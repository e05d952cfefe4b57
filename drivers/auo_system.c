// SPDX-License-Identifier: GPL-2.0-only
/*
 * By suspend or shutdown, most hosts have switched the panel off. If not, only
 * the host knows when the link stops: go dark, and leave VDD to unprepare(). So
 * each hook runs a second time, once every host has had its turn.
 */

#include <linux/platform_device.h>
#include <linux/reboot.h>

#include "auo_power.h"
#include "auo_system.h"
#include "auo_wait.h"

static int auo_suspend(struct device *dev)
{
	struct auo_panel *panel = dev_get_drvdata(dev);

	mutex_lock(&panel->lock);
	auo_light_power_off(&panel->light);
	auo_light_rearm(&panel->light);
	auo_power_settle(panel);
	mutex_unlock(&panel->lock);

	return 0;
}

/* The backlight has resumed, and the host usually has not. */
static int auo_resume(struct device *dev)
{
	struct auo_panel *panel = dev_get_drvdata(dev);

	mutex_lock(&panel->lock);
	auo_light_rearm(&panel->light);
	mutex_unlock(&panel->lock);

	return 0;
}

/* A hibernation image is back. The kernel that loaded it may have left the rails on, or off. */
static void auo_forget_rails(struct auo_panel *panel)
{
	auo_rail_forget(&panel->vdd);
	auo_rail_forget(&panel->light.vddb);
}

static int auo_restore_early(struct device *dev)
{
	struct auo_panel *panel = dev_get_drvdata(dev);

	mutex_lock(&panel->lock);
	if (panel->state >= AUO_READY)
		panel->state = AUO_OFF;
	auo_forget_rails(panel);
	mutex_unlock(&panel->lock);

	return 0;
}

/* Again, as a GPIO expander has only now put its lines back. */
static int auo_restore(struct device *dev)
{
	struct auo_panel *panel = dev_get_drvdata(dev);

	mutex_lock(&panel->lock);
	auo_forget_rails(panel);
	mutex_unlock(&panel->lock);

	return auo_resume(dev);
}

/* Every device has resumed. Light a panel whose host kept its link running. */
static void auo_complete(struct device *dev)
{
	struct auo_panel *panel = dev_get_drvdata(dev);

	mutex_lock(&panel->lock);
	if (panel->state == AUO_RUNNING)
		auo_light_on(&panel->light);
	mutex_unlock(&panel->lock);

	auo_peers_wait_for_light(&panel->peer);
}

const struct dev_pm_ops auo_system_pm_ops = {
	.suspend = auo_suspend,
	.suspend_late = auo_suspend,
	.resume = auo_resume,
	.freeze = auo_suspend,
	.freeze_late = auo_suspend,
	.thaw = auo_resume,
	.poweroff = auo_suspend,
	.poweroff_late = auo_suspend,
	.restore_early = auo_restore_early,
	.restore = auo_restore,
	.complete = auo_complete,
};

static void auo_halt(struct auo_panel *panel)
{
	mutex_lock(&panel->lock);
	panel->halted = true;
	auo_light_power_off(&panel->light);
	auo_power_settle(panel);

	/* The next to raise a rail is a bootloader or another kernel, which may not wait. */
	if (system_state == SYSTEM_RESTART) {
		auo_wait_until(auo_rail_ready_at(&panel->vdd));
		auo_wait_until(auo_rail_ready_at(&panel->light.vddb));
	}
	mutex_unlock(&panel->lock);
}

void auo_system_shutdown(struct platform_device *pdev)
{
	auo_halt(platform_get_drvdata(pdev));
}

static int auo_sys_off(struct sys_off_data *data)
{
	auo_halt(data->cb_data);

	return NOTIFY_DONE;
}

static int auo_hook_sys_off(struct auo_panel *panel, enum sys_off_mode mode)
{
	return devm_register_sys_off_handler(panel->base.dev, mode, SYS_OFF_PRIO_DEFAULT,
					     auo_sys_off, panel);
}

static void auo_release(void *data)
{
	struct auo_panel *panel = data;

	auo_power_unprepare(&panel->base);
	cancel_delayed_work_sync(&panel->off_timer);
	auo_power_settle(panel);
	/* Even under a stuck pin, as there will be no other chance. */
	auo_rail_off(&panel->vdd);
	auo_light_put(&panel->light);
}

/*
 * Take the panel as the bootloader left it, until the device is unbound. A VDD
 * that is on may have a link running into it, however dark the panel seems.
 * Holding it keeps the regulator core from switching it off as unused.
 */
int devm_auo_system_take_over(struct auo_panel *panel)
{
	struct auo_light *light = &panel->light;
	bool powered = auo_rail_is_on(&panel->vdd);
	int ret;

	auo_rail_warn(&panel->vdd);
	auo_rail_warn(&light->vddb);

	ret = devm_add_action(panel->base.dev, auo_release, panel);
	if (ret)
		return ret;

	if (powered && panel->board.seq.keep_boot_picture && auo_light_found_on(light)) {
		panel->state = AUO_READY;
		panel->had_link = true;
		ret = auo_light_keep_on(light) ?: auo_rail_on(&panel->vdd) ?:
		      auo_power_set_pins(panel, true);
	} else if (powered) {
		panel->state = AUO_FOUND_ON;
		panel->had_link = !panel->vdd.always_on;
		auo_light_keep_off(light, true);
		ret = auo_rail_on(&panel->vdd);
	} else {
		auo_light_keep_off(light, false);
		ret = auo_power_set_pins(panel, false);
	}

	return ret ?: auo_hook_sys_off(panel, SYS_OFF_MODE_POWER_OFF_PREPARE) ?:
	       auo_hook_sys_off(panel, SYS_OFF_MODE_RESTART_PREPARE);
}
