// SPDX-License-Identifier: GPL-2.0-only
/*
 * A commit may prepare all of its panels, and only then start each link in
 * turn. Whatever one panel waits for in between comes out of another's t2. So
 * off times are waited out before the first VDD rises, and t3 after the last
 * link has started.
 */

#include <linux/device.h>
#include <linux/spinlock.h>
#include <linux/wait.h>

#include "auo_peer.h"
#include "auo_rail.h"

static LIST_HEAD(auo_peers);
static DEFINE_SPINLOCK(auo_peers_lock);
static DECLARE_WAIT_QUEUE_HEAD(auo_peers_changed);

static void auo_peer_remove(void *data)
{
	struct auo_peer *peer = data;

	spin_lock(&auo_peers_lock);
	list_del(&peer->list);
	spin_unlock(&auo_peers_lock);
}

int devm_auo_peer_add(struct device *dev, struct auo_peer *peer, const struct auo_rail *vdd)
{
	peer->vdd = vdd;

	spin_lock(&auo_peers_lock);
	list_add(&peer->list, &auo_peers);
	spin_unlock(&auo_peers_lock);

	return devm_add_action_or_reset(dev, auo_peer_remove, peer);
}

void auo_peer_set_card(struct auo_peer *peer, const struct drm_device *card)
{
	spin_lock(&auo_peers_lock);
	peer->card = card;
	spin_unlock(&auo_peers_lock);
}

void auo_peer_set_state(struct auo_peer *peer, enum auo_peer_state state)
{
	spin_lock(&auo_peers_lock);
	peer->state = state;
	spin_unlock(&auo_peers_lock);
	wake_up_all(&auo_peers_changed);
}

void auo_peer_set_off_at(struct auo_peer *peer, ktime_t off_at)
{
	spin_lock(&auo_peers_lock);
	peer->off_at = off_at;
	spin_unlock(&auo_peers_lock);
}

static bool auo_share_a_card(const struct auo_peer *a, const struct auo_peer *b)
{
	return a != b && a->card && a->card == b->card;
}

/* When the others on the card will be through their off times, even those yet to start */
ktime_t auo_peers_ready_at(const struct auo_peer *peer)
{
	const struct auo_peer *other;
	ktime_t at = 0;

	spin_lock(&auo_peers_lock);
	list_for_each_entry(other, &auo_peers, list)
		if (auo_share_a_card(peer, other))
			at = max(at, auo_rail_rested_at(other->vdd, other->off_at));
	spin_unlock(&auo_peers_lock);

	return at;
}

/* Is any panel on the card, this one included, in @state? */
static bool auo_any_peer(const struct auo_peer *peer, enum auo_peer_state state)
{
	const struct auo_peer *other;
	bool found = false;

	spin_lock(&auo_peers_lock);
	list_for_each_entry(other, &auo_peers, list)
		if (other == peer || auo_share_a_card(peer, other))
			found |= other->state == state;
	spin_unlock(&auo_peers_lock);

	return found;
}

bool auo_peers_await_link(const struct auo_peer *peer)
{
	return auo_any_peer(peer, AUO_PEER_AWAITS_LINK);
}

/* The last panel of a commit waits for the light of them all, and the others not at all. */
void auo_peers_wait_for_light(const struct auo_peer *peer)
{
	wait_event(auo_peers_changed,
		   auo_peers_await_link(peer) || !auo_any_peer(peer, AUO_PEER_AWAITS_LIGHT));
}
