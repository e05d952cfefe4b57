/* SPDX-License-Identifier: GPL-2.0-only */
/* What the panels on one DRM card know of each other. */
#ifndef AUO_PEER_H
#define AUO_PEER_H

#include <linux/ktime.h>
#include <linux/list.h>

struct auo_rail;
struct device;
struct drm_device;

/**
 * enum auo_peer_state - what a commit still owes a panel
 * @AUO_PEER_IDLE: nothing
 * @AUO_PEER_AWAITS_LINK: it has VDD, so t2 is running out
 * @AUO_PEER_AWAITS_LIGHT: the commit must not return before it is lit
 */
enum auo_peer_state {
	AUO_PEER_IDLE,
	AUO_PEER_AWAITS_LINK,
	AUO_PEER_AWAITS_LIGHT,
};

/**
 * struct auo_peer - one panel, under the lock in auo_peer.c
 * @list: all of them
 * @vdd: its LCD's rail
 * @card: only ever compared; NULL until it is known
 * @state: where it is in a commit
 * @off_at: when @vdd is due to drop, or 0
 */
struct auo_peer {
	struct list_head list;
	const struct auo_rail *vdd;
	const struct drm_device *card;
	enum auo_peer_state state;
	ktime_t off_at;
};

int devm_auo_peer_add(struct device *dev, struct auo_peer *peer, const struct auo_rail *vdd);
void auo_peer_set_card(struct auo_peer *peer, const struct drm_device *card);
void auo_peer_set_state(struct auo_peer *peer, enum auo_peer_state state);
void auo_peer_set_off_at(struct auo_peer *peer, ktime_t off_at);

ktime_t auo_peers_ready_at(const struct auo_peer *peer);
bool auo_peers_await_link(const struct auo_peer *peer);
void auo_peers_wait_for_light(const struct auo_peer *peer);

#endif
