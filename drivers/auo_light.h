/* SPDX-License-Identifier: GPL-2.0-only */
/* The backlight's chain: VDDB, PDIM and VBLON. The caller serialises. */
#ifndef AUO_LIGHT_H
#define AUO_LIGHT_H

#include <linux/wait.h>

#include "auo_health.h"
#include "auo_peer.h"
#include "auo_rail.h"
#include "auo_seq.h"

/**
 * struct auo_light - the backlight
 * @dev: the panel
 * @seq: what its sequence depends on
 * @peer: the panel's place on its card
 * @backlight: its class device, or NULL
 * @health: its monitor
 * @work: takes the steps towards light, as far as the host has come
 * @waits: where those steps wait for their time
 * @aborted: they must give up
 * @vddb_at: VDDB is of no use before this
 * @wanted: the link is running, so @work may go all the way
 * @lvds_on: since when; valid while @wanted
 * @vddb: its rail. This and the members below belong to @work until that is flushed.
 * @pdim_off: when the PWM stopped, or will have
 * @lit: it is switched on
 */
struct auo_light {
	struct device *dev;
	const struct auo_seq *seq;
	struct auo_peer *peer;
	struct backlight_device *backlight;
	struct auo_health health;
	struct work_struct work;
	wait_queue_head_t waits;
	bool aborted;
	ktime_t vddb_at;
	bool wanted;
	ktime_t lvds_on;
	struct auo_rail vddb;
	ktime_t pdim_off;
	bool lit;
};

int auo_light_get(struct auo_light *light, struct device *dev, const struct auo_seq *seq,
		  struct auo_peer *peer);
void auo_light_put(struct auo_light *light);

bool auo_light_found_on(struct auo_light *light);
int auo_light_keep_on(struct auo_light *light);
void auo_light_keep_off(struct auo_light *light, bool hold_vddb);

void auo_light_prepare(struct auo_light *light, ktime_t lvds_due);
void auo_light_on(struct auo_light *light);
void auo_light_off(struct auo_light *light);
void auo_light_power_off(struct auo_light *light);
void auo_light_rearm(struct auo_light *light);

#endif
