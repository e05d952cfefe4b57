/* SPDX-License-Identifier: GPL-2.0-only */
/* Where the backlight's chain meets the LCD's. Knows nothing of devices or of the present time. */
#ifndef AUO_SEQ_H
#define AUO_SEQ_H

#include <linux/ktime.h>
#include <linux/minmax.h>

#include "auo_desc.h"

/**
 * struct auo_seq - what the sequence depends on
 * @desc: the model
 * @has_vblon: the backlight has an enable line. Without one, VDDB is the light
 *	switch, as the backlight unit takes an open VBLON for "on".
 * @vblon_delay_ms: how long the backlight's driver holds that line back after
 *	it starts the PWM; 0 without @has_vblon
 * @pwm_period_ns: the period of the backlight's PWM, or 0 if unknown
 * @keep_boot_picture: the host keeps a bootloader's link running
 * @in_background: a modeset does not wait for the light
 */
struct auo_seq {
	const struct auo_desc *desc;
	bool has_vblon;
	u32 vblon_delay_ms;
	u32 pwm_period_ns;
	bool keep_boot_picture;
	bool in_background;
};

/*
 * The earliest start of PDIM, by t3 and T2. The wait for VBLON may run inside t3,
 * but only the wait that the board really has counts, not the datasheet's T3.
 */
static inline ktime_t auo_seq_pdim_on(const struct auo_seq *seq, ktime_t lvds_on, ktime_t vddb_good)
{
	ktime_t light = ktime_add_ms(lvds_on, seq->desc->delays.t3_ms);
	ktime_t at = ktime_sub_ms(light, seq->vblon_delay_ms);
	const struct auo_blu *blu = seq->desc->blu;

	return blu ? max(at, ktime_add_ms(vddb_good, blu->t2_ms)) : at;
}

/* The latest start of VDDB that does not hold the light up; modules with VBLON only */
static inline ktime_t auo_seq_vddb_on(const struct auo_seq *seq, ktime_t lvds_on, u32 rise_us)
{
	ktime_t light = ktime_add_ms(lvds_on, seq->desc->delays.t3_ms);
	ktime_t pdim = ktime_sub_ms(light, seq->vblon_delay_ms);

	return ktime_sub_us(ktime_sub_ms(pdim, seq->desc->blu->t2_ms), rise_us);
}

#endif
