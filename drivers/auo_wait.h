/* SPDX-License-Identifier: GPL-2.0-only */
/* Every time in the power sequence is on the boot-time clock, which runs through a suspend. */
#ifndef AUO_WAIT_H
#define AUO_WAIT_H

#include <linux/delay.h>
#include <linux/ktime.h>

#define AUO_WAIT_SLACK_US	200

/* Not msleep(), which overshoots by up to an eighth. Returns whether it had to wait. */
static inline bool auo_wait_until(ktime_t deadline)
{
	ktime_t left = ktime_sub(deadline, ktime_get_boottime());

	if (left > 0)
		usleep_range(ktime_to_us(left) + 1, ktime_to_us(left) + AUO_WAIT_SLACK_US);

	return left > 0;
}

#endif
