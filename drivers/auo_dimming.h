/* SPDX-License-Identifier: GPL-2.0-only */
/* What a pwm-backlight node does to PDIM. Knows nothing of devices. */
#ifndef AUO_DIMMING_H
#define AUO_DIMMING_H

#include "auo_desc.h"

/* Duties are in hundredths of a percent. */
#define AUO_DUTY_PER_PERCENT	100

u32 auo_pwm_period_min(const struct auo_blu *blu);
u32 auo_pwm_period_max(const struct auo_blu *blu);
u32 auo_lowest_duty(const u32 *levels, size_t count, u32 steps);

#endif
