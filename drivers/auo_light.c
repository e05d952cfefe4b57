// SPDX-License-Identifier: GPL-2.0-only

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/sched.h>

#include "auo_light.h"
#include "auo_wait.h"

static bool auo_has_vddb(const struct auo_light *light)
{
	return light->seq->desc->blu;
}

/* Returns false if auo_light_off() came first. */
static bool auo_light_wait(struct auo_light *light, ktime_t deadline)
{
	ktime_t left = ktime_sub(deadline, ktime_get_boottime());

	if (left > 0)
		wait_event_hrtimeout(light->waits, READ_ONCE(light->aborted), left);

	return !READ_ONCE(light->aborted);
}

/*
 * The two flags of backlight_disable() do not keep a backlight dark: user space
 * clears one through "bl_power", and any fbdev's unblank clears the other.
 * BL_CORE_SUSPENDED is out of the reach of both.
 */
static int auo_backlight_set(struct backlight_device *backlight, bool on)
{
	int ret;

	if (!backlight)
		return 0;

	mutex_lock(&backlight->ops_lock);
	if (on) {
		backlight->props.state &= ~BL_CORE_SUSPENDED;
		ret = backlight_enable(backlight);
	} else {
		backlight->props.state |= BL_CORE_SUSPENDED;
		ret = backlight_disable(backlight);
	}
	mutex_unlock(&backlight->ops_lock);

	return ret;
}

/*
 * A resume clears BL_CORE_SUSPENDED, and BL_CORE_FBBLANK may be gone by then.
 * So set both again, before a suspend and after it. The hardware is dark, and
 * may be asleep, so it is not told.
 */
void auo_light_rearm(struct auo_light *light)
{
	struct backlight_device *backlight = light->backlight;

	if (!backlight || light->wanted || light->lit)
		return;

	mutex_lock(&backlight->ops_lock);
	backlight->props.state |= BL_CORE_SUSPENDED | BL_CORE_FBBLANK;
	mutex_unlock(&backlight->ops_lock);
}

static void auo_pdim_off(struct auo_light *light)
{
	int attempt, ret;

	for (attempt = 0; attempt < AUO_OFF_ATTEMPTS; attempt++) {
		ret = auo_backlight_set(light->backlight, false);
		if (!ret)
			break;

		dev_err(light->dev, "cannot switch the backlight off: %pe\n", ERR_PTR(ret));
	}

	/* Many PWM controllers finish the period that they are in. */
	light->pdim_off = ktime_add_ns(ktime_get_boottime(), light->seq->pwm_period_ns);
}

static void auo_vddb_off(struct auo_light *light)
{
	auo_wait_until(light->pdim_off);
	if (light->vddb.held) {
		auo_wait_until(ktime_add_ms(light->pdim_off, light->seq->desc->blu->t5_ms));
		auo_rail_off(&light->vddb);
	}
}

/* Returns false if it failed, or was aborted. */
static bool auo_vddb_on(struct auo_light *light, ktime_t not_before)
{
	struct auo_rail *vddb = &light->vddb;

	if (vddb->held || !auo_has_vddb(light))
		return true;

	if (!auo_light_wait(light, max(not_before, auo_rail_ready_at(vddb))))
		return false;

	/* See auo_light_prepare(). */
	while (vddb->has_parent && auo_peers_await_link(light->peer))
		if (!auo_light_wait(light, ktime_add_ms(ktime_get_boottime(), 1)))
			return false;

	return !auo_rail_on(vddb);
}

/* A failure is logged, and leaves it dark. */
static void auo_light_up(struct auo_light *light)
{
	const struct auo_seq *seq = light->seq;
	ktime_t t3_over = ktime_add_ms(light->lvds_on, seq->desc->delays.t3_ms);
	int ret;

	/* Without VBLON, VDDB is the light switch. */
	if (light->lit || !auo_vddb_on(light, seq->has_vblon ? 0 : t3_over))
		return;

	if (light->backlight &&
	    !auo_light_wait(light, auo_seq_pdim_on(seq, light->lvds_on, light->vddb.good_at)))
		return;

	ret = auo_backlight_set(light->backlight, true);
	if (ret) {
		dev_err(light->dev, "cannot switch the backlight on: %pe\n", ERR_PTR(ret));
		auo_pdim_off(light);
		auo_vddb_off(light);
		return;
	}

	light->lit = true;
	auo_health_start(&light->health);
}

static void auo_light_work(struct work_struct *work)
{
	struct auo_light *light = container_of(work, struct auo_light, work);

	/* Pairs with the release in auo_light_on(), for lvds_on. */
	if (smp_load_acquire(&light->wanted)) {
		auo_light_up(light);
		auo_peer_set_state(light->peer, AUO_PEER_IDLE);
	} else {
		auo_vddb_on(light, light->vddb_at);
	}
}

/*
 * Give VDDB a head start on a link that is due at @lvds_due, where its chain
 * does not fit into t3. If this fails, auo_light_on() tries again.
 *
 * A rising regulator holds the locks of its parents, and a transmitter fed from
 * one of them could not start its link within t2. So such a VDDB rises before
 * VDD does, or else after the card's last link has started.
 */
void auo_light_prepare(struct auo_light *light, ktime_t lvds_due)
{
	if (!auo_has_vddb(light) || !light->seq->has_vblon)
		return;

	light->vddb_at = auo_seq_vddb_on(light->seq, lvds_due, light->vddb.rise_us);
	if (light->vddb_at >= lvds_due)
		return;

	if (!light->vddb.has_parent)
		queue_work(system_long_wq, &light->work);
	else if (!auo_peers_await_link(light->peer))
		auo_vddb_on(light, light->vddb_at);
}

/* The link is running, and t3 counts from now. The light follows by itself. */
void auo_light_on(struct auo_light *light)
{
	if (light->wanted)
		return;

	light->lvds_on = ktime_get_boottime();
	auo_peer_set_state(light->peer,
			   light->seq->in_background ? AUO_PEER_IDLE : AUO_PEER_AWAITS_LIGHT);
	/* Pairs with the acquire in auo_light_work(). */
	smp_store_release(&light->wanted, true);
	queue_work(system_long_wq, &light->work);
}

/* Returns when it is dark, and the link may stop. With VBLON, VDDB stays up. */
void auo_light_off(struct auo_light *light)
{
	WRITE_ONCE(light->aborted, true);
	wake_up(&light->waits);
	flush_work(&light->work);
	light->aborted = false;
	light->wanted = false;
	auo_peer_set_state(light->peer, AUO_PEER_IDLE);

	if (light->lit) {
		auo_health_stop(&light->health);
		auo_pdim_off(light);
		light->lit = false;
	}

	if (!light->seq->has_vblon)
		auo_vddb_off(light);
}

void auo_light_power_off(struct auo_light *light)
{
	auo_light_off(light);
	auo_vddb_off(light);
}

/* As far as the kernel knows: pwm-backlight takes a PWM that it cannot read for off. */
bool auo_light_found_on(struct auo_light *light)
{
	if (!light->backlight)
		return auo_rail_is_on(&light->vddb);

	return backlight_get_brightness(light->backlight) &&
	       (!auo_has_vddb(light) || auo_rail_is_on(&light->vddb));
}

int auo_light_keep_on(struct auo_light *light)
{
	light->lit = true;
	auo_health_start(&light->health);

	return auo_has_vddb(light) ? auo_rail_on(&light->vddb) : 0;
}

/* With @hold_vddb, a VDDB that is on stays on, which spares the first modeset T7 and T1. */
void auo_light_keep_off(struct auo_light *light, bool hold_vddb)
{
	auo_pdim_off(light);

	/* Where it is the light switch, take it in order to let go of it. */
	if ((hold_vddb || !light->seq->has_vblon) && auo_rail_is_on(&light->vddb))
		auo_rail_on(&light->vddb);

	auo_light_off(light);
}

/* Get the suppliers. No pin moves. */
int auo_light_get(struct auo_light *light, struct device *dev, const struct auo_seq *seq,
		  struct auo_peer *peer)
{
	const struct auo_blu *blu = seq->desc->blu;
	int ret;

	light->dev = dev;
	light->seq = seq;
	light->peer = peer;
	INIT_WORK(&light->work, auo_light_work);
	init_waitqueue_head(&light->waits);

	if (blu) {
		ret = auo_rail_get(&light->vddb, dev, "vddb", &blu->vddb_mv,
				   blu->t1_ms * USEC_PER_MSEC, blu->t7_ms);
		if (ret)
			return ret;
	}

	/* Not drm_panel_of_backlight(): the core cannot order it against VDDB. */
	light->backlight = devm_of_find_backlight(dev);
	if (IS_ERR(light->backlight))
		return dev_err_probe(dev, PTR_ERR(light->backlight),
				     "backlight is not available; are its node and its PWM enabled, and their drivers loaded?\n");

	/* The backlight must not go away, or to sleep, before the panel does. */
	if (light->backlight && light->backlight->dev.parent)
		device_link_add(dev, light->backlight->dev.parent, DL_FLAG_AUTOPROBE_CONSUMER);

	return blu ? auo_health_get(&light->health, dev, light->backlight) : 0;
}

/* Leave it off, but so that backlight_enable() works for its next user. */
void auo_light_put(struct auo_light *light)
{
	if (!light->backlight)
		return;

	auo_light_rearm(light);
	mutex_lock(&light->backlight->ops_lock);
	light->backlight->props.state &= ~BL_CORE_SUSPENDED;
	mutex_unlock(&light->backlight->ops_lock);
}
