// SPDX-License-Identifier: GPL-2.0-only
/*
 * Two chains run side by side, and meet at the light:
 *
 *   LCD        VDD --t8-- pins --t2-- | LVDS ------t3------ | light
 *   backlight  VDDB ----------T2------|------ PDIM --T3---- | VBLON
 *                       prepare()     |      enable()
 *
 * Each step waits for a deadline counted from an earlier edge, so time that
 * the host spends in between is not spent again.
 *
 * disable() puts the light out, and unprepare() only opens a window, at whose
 * end the rails drop. A host that comes back within it finds them up, and pays
 * for t3 alone. AUO describes no such restart; that it is legal is our inference.
 *
 * A panel cannot always know whether the link runs. Then it keeps, in this order:
 *
 *   1. No signal into an unpowered panel (t5, t9), and the off times (t7, T7).
 *   2. No light without a settled picture (t3, t4), and the backlight's chain.
 *   3. The maxima of t2 and t8.
 */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/kernel.h>

#include "auo_power.h"
#include "auo_wait.h"

/*
 * The window, at the lowest frame rate; the project's choice. It must outlast a
 * link that stops after unprepare(), as R-Car's does by up to two frames.
 */
#define AUO_WINDOW_FRAMES	5

/* The pins are taken as they are, so each write sets the direction too. */
static int auo_set_pin(struct auo_panel *panel, struct gpio_desc *pin, const char *name, bool high)
{
	int ret = gpiod_direction_output(pin, high);

	if (ret)
		dev_err(panel->base.dev, "cannot set %s-gpios: %pe\n", name, ERR_PTR(ret));

	return ret;
}

int auo_power_set_pins(struct auo_panel *panel, bool on)
{
	const struct auo_mapping *mapping = panel->board.mapping;
	int ret = auo_set_pin(panel, panel->lvds_sel, "lvds-sel", on && mapping->ns);

	return auo_set_pin(panel, panel->bit_sel, "bit-sel", on && mapping->bpc == 10) ?: ret;
}

static bool auo_raises_a_pin(const struct auo_panel *panel)
{
	const struct auo_mapping *mapping = panel->board.mapping;

	return (panel->lvds_sel && mapping->ns) || (panel->bit_sel && mapping->bpc == 10);
}

/* A maximum cannot be waited for. Say once that it was missed, as it will be every time. */
static void auo_check_max(struct auo_panel *panel, bool *told, u32 max_us, const char *name,
			  const char *event)
{
	s64 us = ktime_us_delta(ktime_get_boottime(), panel->vdd.good_at);
	bool always_on = panel->vdd.always_on;

	if (*told || panel->had_link || !max_us || us <= max_us)
		return;

	*told = true;
	dev_warn(panel->base.dev, "%s %s%llu ms after VDD was good; the %s allows %u (%s). %s\n",
		 event, always_on ? "at least " : "", DIV_ROUND_UP_ULL(us, USEC_PER_MSEC),
		 panel->board.seq.desc->name, max_us / 1000, name,
		 always_on ? "Give VDD a switch" :
			     "If it sometimes stays dark, strap the format pins or use a faster host");
}

static void auo_set_off_at(struct auo_panel *panel, ktime_t off_at)
{
	panel->off_at = off_at;
	auo_peer_set_off_at(&panel->peer, off_at);
}

/* The link has stopped. If VDD will not drop, off_at stays, and auo_power_settle() tries again. */
static void auo_power_off(struct auo_panel *panel)
{
	int attempt;

	panel->state = AUO_OFF;
	auo_light_power_off(&panel->light);

	for (attempt = 0; panel->vdd.held && auo_power_set_pins(panel, false);) {
		if (++attempt == AUO_OFF_ATTEMPTS) {
			dev_err(panel->base.dev, "VDD stays on, as a high pin would feed the unpowered panel\n");
			return;
		}
	}

	auo_rail_off(&panel->vdd);
	if (!panel->vdd.held)
		auo_set_off_at(panel, 0);
}

/* Sit out the window, if one is open. The caller holds the lock. */
void auo_power_settle(struct auo_panel *panel)
{
	if (panel->off_at) {
		auo_wait_until(panel->off_at);
		auo_power_off(panel);
	}
}

static void auo_off_timer(struct work_struct *work)
{
	struct auo_panel *panel = container_of(work, struct auo_panel, off_timer.work);

	mutex_lock(&panel->lock);
	/* Pending again: this window was closed, and another opened, on the way here. */
	if (!delayed_work_pending(&panel->off_timer))
		auo_power_settle(panel);
	mutex_unlock(&panel->lock);
}

/* With a maximum on t2, no other panel of the commit may be left with a wait of its own. */
static ktime_t auo_vdd_ready_at(struct auo_panel *panel, bool cold)
{
	ktime_t at = auo_rail_ready_at(&panel->vdd);

	if (cold && panel->board.seq.desc->delays.t2_us.max)
		at = max(at, auo_peers_ready_at(&panel->peer));

	return at;
}

/* Returns when the link may start. */
static int auo_power_on(struct auo_panel *panel)
{
	const struct auo_lcd_delays *delays = &panel->board.seq.desc->delays;
	u32 t8_us = auo_raises_a_pin(panel) ? delays->t8_ms.min * USEC_PER_MSEC : 0;
	u32 t2_us = max(delays->t2_us.min, t8_us);
	struct auo_rail *vdd = &panel->vdd;
	bool cold = !vdd->held && !auo_rail_is_on(vdd);
	ktime_t at = auo_vdd_ready_at(panel, cold);
	int ret;

	auo_light_prepare(&panel->light, ktime_add_us(at, vdd->rise_us + t2_us));

	/* t7. A rail may drop during the wait, and so move its end. */
	while (auo_wait_until(auo_vdd_ready_at(panel, cold)))
		;

	if (cold)
		panel->had_link = false;
	ret = auo_rail_on(vdd);
	if (ret)
		return ret;

	if (t8_us) {
		auo_wait_until(ktime_add_us(vdd->good_at, t8_us));
		auo_check_max(panel, &panel->told_t8, delays->t8_ms.max * USEC_PER_MSEC, "t8",
			      "the format pins rose");
	}

	ret = auo_power_set_pins(panel, true);
	if (ret)
		return ret;

	auo_wait_until(ktime_add_us(vdd->good_at, t2_us));
	panel->state = AUO_READY;

	return 0;
}

int auo_power_prepare(struct drm_panel *base)
{
	struct auo_panel *panel = to_auo_panel(base);
	int ret = -ESHUTDOWN;

	mutex_lock(&panel->lock);
	if (panel->halted)
		goto unlock;

	/* Let go of what a failure or a hibernation has left. */
	if (panel->state == AUO_OFF && panel->vdd.held)
		auo_power_off(panel);
	auo_set_off_at(panel, 0);

	ret = panel->state < AUO_READY ? auo_power_on(panel) : 0;
	if (panel->state == AUO_READY)
		auo_peer_set_state(&panel->peer, AUO_PEER_AWAITS_LINK);
	else if (panel->state == AUO_FOUND_ON)
		auo_light_power_off(&panel->light);
	else if (panel->state == AUO_OFF)
		auo_power_off(panel);
unlock:
	mutex_unlock(&panel->lock);

	return ret;
}

/* The host has started the link. */
int auo_power_enable(struct drm_panel *base)
{
	struct auo_panel *panel = to_auo_panel(base);
	int ret = 0;

	mutex_lock(&panel->lock);
	if (panel->halted) {
		ret = -ESHUTDOWN;
	} else if (panel->state < AUO_READY || panel->off_at) {
		/* Hosts carry on after prepare() has failed. */
		dev_err(base->dev, "the panel did not power up, so its backlight stays off\n");
		ret = -EIO;
	} else {
		panel->state = AUO_RUNNING;
		auo_light_on(&panel->light);
		auo_check_max(panel, &panel->told_t2, panel->board.seq.desc->delays.t2_us.max, "t2",
			      "the host reported its link running");
		panel->had_link = true;
	}
	mutex_unlock(&panel->lock);

	auo_peers_wait_for_light(&panel->peer);

	return ret;
}

/*
 * These two log their errors and return none: the core would take the panel to
 * be still on, and skip the next power-up.
 */
int auo_power_disable(struct drm_panel *base)
{
	struct auo_panel *panel = to_auo_panel(base);

	mutex_lock(&panel->lock);
	auo_light_off(&panel->light);
	if (panel->state == AUO_RUNNING)
		panel->state = AUO_READY;
	mutex_unlock(&panel->lock);

	return 0;
}

int auo_power_unprepare(struct drm_panel *base)
{
	struct auo_panel *panel = to_auo_panel(base);
	u32 window_us = AUO_WINDOW_FRAMES * USEC_PER_SEC / panel->board.seq.desc->fv_hz.min;

	auo_power_disable(base);

	mutex_lock(&panel->lock);
	if (!panel->off_at && (panel->vdd.held || panel->light.vddb.held)) {
		auo_set_off_at(panel, ktime_add_us(ktime_get_boottime(), window_us));

		/* A kexec would not wait for t7 after the timer, so VDD is left to the hooks. */
		if (!panel->halted)
			mod_delayed_work(system_long_wq, &panel->off_timer,
					 usecs_to_jiffies(window_us));
	}
	mutex_unlock(&panel->lock);

	return 0;
}

static int auo_get_pin(struct device *dev, struct gpio_desc **pin, const char *name)
{
	*pin = devm_gpiod_get_optional(dev, name, GPIOD_ASIS);
	if (IS_ERR(*pin))
		return dev_err_probe(dev, PTR_ERR(*pin), "%s-gpios is not available\n", name);

	return 0;
}

/* Get the suppliers. No pin moves. */
int auo_power_get(struct auo_panel *panel)
{
	const struct auo_desc *desc = panel->board.seq.desc;
	struct device *dev = panel->base.dev;
	int ret;

	mutex_init(&panel->lock);
	INIT_DELAYED_WORK(&panel->off_timer, auo_off_timer);

	ret = auo_rail_get(&panel->vdd, dev, "vdd", &desc->vdd_mv, desc->delays.t1_us.min,
			   desc->delays.t7_ms) ?:
	      auo_get_pin(dev, &panel->lvds_sel, "lvds-sel");
	if (!ret && desc->max_bpc == 10)
		ret = auo_get_pin(dev, &panel->bit_sel, "bit-sel");

	return ret ?: auo_light_get(&panel->light, dev, &panel->board.seq, &panel->peer) ?:
	       devm_auo_peer_add(dev, &panel->peer, &panel->vdd);
}
