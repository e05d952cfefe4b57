/* SPDX-License-Identifier: GPL-2.0-only */
/* The power sequence: the rails, the format pins and the backlight. */
#ifndef AUO_POWER_H
#define AUO_POWER_H

#include "auo_health.h"
#include "auo_rail.h"
#include "auo_seq.h"

enum {
	AUO_PIN_LVDS_SEL,
	AUO_PIN_BIT_SEL,
	AUO_NUM_PINS
};

/**
 * struct auo_pin - a pin that selects the data format
 * @name: its property, less "-gpios"
 * @gpio: NULL if the board straps it
 * @high: the mapping needs it asserted
 */
struct auo_pin {
	const char *name;
	struct gpio_desc *gpio;
	bool high;
};

/**
 * struct auo_power - the hardware around one panel
 * @dev: the panel
 * @seq: what its sequence depends on
 * @pins: LVDS_SEL and BITSEL
 * @backlight: the backlight, or NULL
 * @health: its monitor
 * @vddb_work: raises VDDB while the caller raises VDD and starts the link
 * @lock: protects the members below; @vddb belongs to @vddb_work until that is flushed
 * @vdd: the LCD's rail
 * @vddb: the backlight's rail; unused on an open cell
 * @pdim_off: when the PWM stopped, or will have
 * @powered: the LCD is ready for the link, which may be running
 * @enabled: the host has said that the link is running
 * @lit: the backlight is switched on
 * @halted: the system is going down, and nothing may be switched on again
 */
struct auo_power {
	struct device *dev;
	const struct auo_seq *seq;
	struct auo_pin pins[AUO_NUM_PINS];
	struct backlight_device *backlight;
	struct auo_health health;
	struct work_struct vddb_work;
	struct mutex lock; /* see above */
	struct auo_rail vdd;
	struct auo_rail vddb;
	ktime_t pdim_off;
	bool powered;
	bool enabled;
	bool lit;
	bool halted;
};

int auo_power_get(struct auo_power *power, struct device *dev, const struct auo_seq *seq,
		  const struct auo_mapping *mapping);
int auo_power_take_over(struct auo_power *power);

int auo_power_prepare(struct auo_power *power);
int auo_power_enable(struct auo_power *power);
void auo_power_disable(struct auo_power *power);
void auo_power_unprepare(struct auo_power *power);

void auo_power_suspend(struct auo_power *power);
void auo_power_resume(struct auo_power *power);
void auo_power_shutdown(struct auo_power *power);

#endif
