// SPDX-License-Identifier: GPL-2.0-only
/*
 * Two chains run side by side, and meet at the light:
 *
 *   LCD        VDD --t8-- pins --t2-- | LVDS ------t3------ | light
 *   backlight  VDDB ----------T2------|------ PDIM --T3---- | VBLON
 *                       prepare()     |      enable()
 *
 * Each step waits for a deadline counted from an earlier edge, so time that
 * the host spends in between is not spent again.
 */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/kernel.h>

#include "auo_power.h"

#define AUO_WAIT_SLACK_US	200

/* Not msleep(), which overshoots by up to an eighth. */
static void auo_wait_until(ktime_t deadline)
{
	s64 us = ktime_us_delta(deadline, ktime_get_boottime());

	if (us >= 0)
		usleep_range(us + 1, us + AUO_WAIT_SLACK_US);
}

static bool auo_has_vddb(const struct auo_power *power)
{
	return power->seq->desc->blu;
}

/* The pins are taken as they are, so each write sets the direction too. */
static int auo_pins_set(struct auo_power *power, bool on)
{
	struct auo_pin *pin;
	int ret = 0, err;

	for (pin = power->pins; pin < power->pins + AUO_NUM_PINS; pin++) {
		err = gpiod_direction_output(pin->gpio, on && pin->high);
		if (err) {
			dev_err(power->dev, "cannot set %s-gpios: %pe\n", pin->name, ERR_PTR(err));
			ret = err;
		}
	}

	return ret;
}

static int auo_lcd_on(struct auo_power *power)
{
	struct auo_pin *pin;
	int ret;

	ret = auo_rail_on(&power->vdd);
	if (ret)
		return ret;

	for (pin = power->pins; pin < power->pins + AUO_NUM_PINS; pin++)
		if (pin->gpio && pin->high)
			auo_wait_until(auo_seq_pins_high(power->seq, power->vdd.good_at));

	ret = auo_pins_set(power, true);
	if (ret)
		return ret;

	auo_wait_until(auo_seq_lvds_on(power->seq, power->vdd.good_at));
	power->powered = true;

	return 0;
}

static void auo_lcd_off(struct auo_power *power)
{
	int attempt;

	power->powered = false;
	if (!power->vdd.held)
		return;

	for (attempt = 0; attempt < AUO_OFF_ATTEMPTS; attempt++) {
		if (!auo_pins_set(power, false)) {
			auo_rail_off(&power->vdd);
			return;
		}
	}

	dev_err(power->dev, "VDD stays on, as a high pin would feed the unpowered panel\n");
}

static int auo_vddb_on(struct auo_power *power)
{
	auo_wait_until(auo_seq_vddb_on(power->seq, auo_rail_off_at(&power->vddb)));

	return auo_rail_on(&power->vddb);
}

/* If this fails, auo_light_on() finds the rail off and tries again. */
static void auo_vddb_work(struct work_struct *work)
{
	auo_vddb_on(container_of(work, struct auo_power, vddb_work));
}

/*
 * backlight_disable() sets a flag that "brightness" and "bl_power" cannot
 * clear, so the backlight stays dark until auo_light_on(), whoever writes them.
 */
static void auo_backlight_off(struct auo_power *power)
{
	int attempt, ret;

	for (attempt = 0; attempt < AUO_OFF_ATTEMPTS; attempt++) {
		ret = backlight_disable(power->backlight);
		if (!ret)
			break;

		dev_err(power->dev, "cannot switch the backlight off: %pe\n", ERR_PTR(ret));
	}

	power->pdim_off = auo_seq_pdim_off(power->seq, ktime_get_boottime());
}

static void auo_light_off(struct auo_power *power)
{
	if (power->lit) {
		auo_health_stop(&power->health);
		auo_backlight_off(power);
		power->lit = false;
	}

	auo_wait_until(power->pdim_off);
	flush_work(&power->vddb_work);
	if (power->vddb.held) {
		auo_wait_until(auo_seq_vddb_off(power->seq, power->pdim_off));
		auo_rail_off(&power->vddb);
	}
}

/* The host starts the link before it calls, so t3 can count from now. */
static int auo_light_on(struct auo_power *power)
{
	ktime_t lvds_on = ktime_get_boottime();
	int ret;

	if (power->lit)
		return 0;

	if (auo_has_vddb(power)) {
		if (!power->seq->has_vblon)
			auo_wait_until(auo_seq_light(power->seq, lvds_on));

		flush_work(&power->vddb_work);
		ret = auo_vddb_on(power);
		if (ret)
			return ret;
	}

	if (power->backlight)
		auo_wait_until(auo_seq_pdim_on(power->seq, lvds_on, power->vddb.good_at));

	ret = backlight_enable(power->backlight);
	if (ret) {
		dev_err(power->dev, "cannot switch the backlight on: %pe\n", ERR_PTR(ret));
		auo_backlight_off(power);
		auo_light_off(power);
		return ret;
	}

	power->lit = true;
	auo_health_start(&power->health);

	return 0;
}

/* After a reboot, the next to raise a rail may be a bootloader that does not wait. */
static void auo_wait_for_reboot(struct auo_power *power)
{
	if (system_state != SYSTEM_RESTART)
		return;

	auo_wait_until(auo_seq_vdd_on(power->seq, auo_rail_off_at(&power->vdd)));
	if (auo_has_vddb(power))
		auo_wait_until(auo_seq_vddb_on(power->seq, auo_rail_off_at(&power->vddb)));
}

int auo_power_prepare(struct auo_power *power)
{
	int ret = 0;

	mutex_lock(&power->lock);
	if (power->halted) {
		ret = -ESHUTDOWN;
	} else if (!power->powered) {
		auo_wait_until(auo_seq_vdd_on(power->seq, auo_rail_off_at(&power->vdd)));
		if (auo_has_vddb(power) && power->seq->has_vblon)
			queue_work(system_long_wq, &power->vddb_work);

		ret = auo_lcd_on(power);
		if (ret) {
			auo_light_off(power);
			auo_lcd_off(power);
		}
	}
	mutex_unlock(&power->lock);

	return ret;
}

int auo_power_enable(struct auo_power *power)
{
	int ret;

	mutex_lock(&power->lock);
	if (power->halted) {
		ret = -ESHUTDOWN;
	} else if (!power->powered) {
		/* Hosts carry on after prepare() has failed. */
		dev_err(power->dev, "the panel did not power up, so its backlight stays off\n");
		ret = -EIO;
	} else {
		ret = auo_light_on(power);
	}
	power->enabled = !ret;
	mutex_unlock(&power->lock);

	return ret;
}

void auo_power_disable(struct auo_power *power)
{
	mutex_lock(&power->lock);
	power->enabled = false;
	auo_light_off(power);
	mutex_unlock(&power->lock);
}

void auo_power_unprepare(struct auo_power *power)
{
	mutex_lock(&power->lock);
	power->enabled = false;
	auo_light_off(power);
	auo_lcd_off(power);
	if (power->halted)
		auo_wait_for_reboot(power);
	mutex_unlock(&power->lock);
}

/*
 * By suspend or shutdown, most hosts have switched the panel off. If not, only
 * the host knows when the link stops: go dark, and leave VDD to unprepare().
 */
void auo_power_suspend(struct auo_power *power)
{
	mutex_lock(&power->lock);
	auo_light_off(power);
	mutex_unlock(&power->lock);
}

void auo_power_resume(struct auo_power *power)
{
	mutex_lock(&power->lock);
	if (power->enabled)
		auo_light_on(power);
	mutex_unlock(&power->lock);
}

void auo_power_shutdown(struct auo_power *power)
{
	mutex_lock(&power->lock);
	power->halted = true;
	auo_light_off(power);
	if (!power->powered)
		auo_lcd_off(power);
	auo_wait_for_reboot(power);
	mutex_unlock(&power->lock);
}

static int auo_pin_get(struct auo_power *power, struct auo_pin *pin, const char *name, bool high)
{
	pin->name = name;
	pin->high = high;
	pin->gpio = devm_gpiod_get_optional(power->dev, name, GPIOD_ASIS);
	if (IS_ERR(pin->gpio))
		return dev_err_probe(power->dev, PTR_ERR(pin->gpio), "%s-gpios is not available\n",
				     name);

	return 0;
}

/* Get the suppliers. No pin moves. */
int auo_power_get(struct auo_power *power, struct device *dev, const struct auo_seq *seq,
		  const struct auo_mapping *mapping)
{
	const struct auo_desc *desc = seq->desc;
	int ret;

	power->dev = dev;
	power->seq = seq;
	mutex_init(&power->lock);
	INIT_WORK(&power->vddb_work, auo_vddb_work);

	ret = auo_rail_get(&power->vdd, dev, "vdd", &desc->vdd_mv, desc->delays.t1_us.min);
	if (!ret && desc->blu)
		ret = auo_rail_get(&power->vddb, dev, "vddb", &desc->blu->vddb_mv,
				   desc->blu->t1_ms * USEC_PER_MSEC);
	if (ret)
		return ret;

	ret = auo_pin_get(power, &power->pins[AUO_PIN_LVDS_SEL], "lvds-sel", mapping->ns);
	if (!ret && desc->max_bpc == 10)
		ret = auo_pin_get(power, &power->pins[AUO_PIN_BIT_SEL], "bit-sel",
				  mapping->bpc == 10);
	if (ret)
		return ret;

	/* Not drm_panel_of_backlight(): the core cannot order it against VDDB. */
	power->backlight = devm_of_find_backlight(dev);
	if (IS_ERR(power->backlight))
		return dev_err_probe(dev, PTR_ERR(power->backlight),
				     "backlight is not available; are its node and its PWM enabled, and their drivers loaded?\n");

	/* The backlight must not go away, or to sleep, before the panel does. */
	if (power->backlight && power->backlight->dev.parent)
		device_link_add(dev, power->backlight->dev.parent, DL_FLAG_AUTOPROBE_CONSUMER);

	return desc->blu ? auo_health_get(&power->health, dev, power->backlight) : 0;
}

static void auo_power_release(void *data)
{
	struct auo_power *power = data;

	auo_power_unprepare(power);
	/* Even under a stuck pin, as there will be no other chance. */
	auo_rail_off(&power->vdd);
}

static bool auo_found_lit(struct auo_power *power)
{
	if (!auo_rail_is_on(&power->vdd))
		return false;
	if (auo_has_vddb(power) && !auo_rail_is_on(&power->vddb))
		return false;

	return power->backlight ? backlight_get_brightness(power->backlight) : auo_has_vddb(power);
}

/* Holding the rails keeps the regulator core from switching them off as unused. */
static int auo_keep_lit(struct auo_power *power)
{
	int ret;

	power->powered = true;
	power->lit = true;
	auo_health_start(&power->health);

	ret = auo_rail_on(&power->vdd);
	if (!ret && auo_has_vddb(power))
		ret = auo_rail_on(&power->vddb);

	return ret ?: auo_pins_set(power, true);
}

static int auo_keep_dark(struct auo_power *power)
{
	auo_backlight_off(power);

	/* Where VDDB is the light switch, take it in order to let go of it. */
	if (auo_has_vddb(power) && !power->seq->has_vblon && auo_rail_is_on(&power->vddb)) {
		auo_rail_on(&power->vddb);
		auo_light_off(power);
	}

	return auo_pins_set(power, false);
}

/* Take the panel as the bootloader left it, until the device is unbound. */
int auo_power_take_over(struct auo_power *power)
{
	int ret;

	auo_rail_warn(&power->vdd);
	if (auo_has_vddb(power))
		auo_rail_warn(&power->vddb);

	ret = devm_add_action(power->dev, auo_power_release, power);
	if (ret)
		return ret;

	return auo_found_lit(power) ? auo_keep_lit(power) : auo_keep_dark(power);
}
