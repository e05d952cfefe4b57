// SPDX-License-Identifier: GPL-2.0-only

#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/time64.h>

#include "auo_dimming.h"

/*
 * The legal PWM periods, in nanoseconds. They are rounded outwards, so that a
 * board may sit on a limit such as 240 Hz, which is no whole number of them.
 */
u32 auo_pwm_period_min(const struct auo_blu *blu)
{
	return (u32)NSEC_PER_SEC / blu->pwm_hz.max;
}

u32 auo_pwm_period_max(const struct auo_blu *blu)
{
	return DIV_ROUND_UP((u32)NSEC_PER_SEC, blu->pwm_hz.min);
}

/**
 * auo_lowest_duty() - the lowest duty at any brightness but 0, which is "off"
 * @levels: "brightness-levels"
 * @count: their number. With none, pwm-backlight's own table starts near 0.
 * @steps: "num-interpolated-steps", or 0
 *
 * Return: the duty in hundredths of a percent, rounded down.
 */
u32 auo_lowest_duty(const u32 *levels, size_t count, u32 steps)
{
	u32 lowest, scale;
	size_t i;

	if (count < 2)
		return 0;

	/* Brightness 1 is one step along the first interval. */
	if (!steps)
		lowest = levels[1];
	else if (levels[1] >= levels[0])
		lowest = levels[0] + (levels[1] - levels[0]) / steps;
	else
		lowest = levels[0] - (levels[0] - levels[1]) / steps;

	scale = levels[0];
	for (i = 1; i < count; i++) {
		lowest = min(lowest, levels[i]);
		scale = max(scale, levels[i]);
	}

	return scale ? div_u64(lowest * 100ULL * AUO_DUTY_PER_PERCENT, scale) : 0;
}
