/* SPDX-License-Identifier: GPL-2.0-only */
/* One supply, and the times of its edges on the boot-time clock. */
#ifndef AUO_RAIL_H
#define AUO_RAIL_H

#include <linux/atomic.h>
#include <linux/ktime.h>
#include <linux/notifier.h>

#include "auo_desc.h"

/* How often to try a step towards "off" before giving up; the project's choice */
#define AUO_OFF_ATTEMPTS	3

/**
 * struct auo_rail - VDD or VDDB. All zeroes is a rail that the panel lacks.
 * @dev: the panel
 * @name: "vdd" or "vddb"
 * @range_mv: the datasheet's limits
 * @rise_us: its rise time: the datasheet's shortest, t1 or T1, or the board's if longer
 * @undeclared_us: the part of that which regulator_enable() is known not to wait for
 * @off_us: its off time: the datasheet's, t7 or T7, or the board's if longer
 * @supply: the regulator that the panel's node names
 * @gate: the one that really switches the rail: @supply, or a parent. It is only watched.
 * @notifier: hears @gate go off, even if another consumer was the last to hold it
 * @off_at: the latest that it can have gone off
 * @good_at: when it was first known to be good; valid while @held
 * @always_on: it was good before the probe, and stays so
 * @has_parent: while it rises, the regulator core may hold a lock that others need
 * @core_waits: it has been off since before the probe, and the core knows since when
 * @held: this driver has it enabled
 */
struct auo_rail {
	struct device *dev;
	const char *name;
	const struct auo_range *range_mv;
	u32 rise_us;
	u32 undeclared_us;
	u32 off_us;
	struct regulator *supply;
	struct regulator *gate;
	struct notifier_block notifier;
	atomic64_t off_at;
	ktime_t good_at;
	bool always_on;
	bool has_parent;
	bool core_waits;
	bool held;
};

int auo_rail_get(struct auo_rail *rail, struct device *dev, const char *name,
		 const struct auo_range *range_mv, u32 rise_us, u32 off_ms);
void auo_rail_warn(struct auo_rail *rail);
bool auo_rail_is_on(struct auo_rail *rail);
void auo_rail_forget(struct auo_rail *rail);
ktime_t auo_rail_rested_at(const struct auo_rail *rail, ktime_t will_drop_at);
ktime_t auo_rail_ready_at(struct auo_rail *rail);
int auo_rail_on(struct auo_rail *rail);
void auo_rail_off(struct auo_rail *rail);

#endif
