// SPDX-License-Identifier: GPL-2.0-only

#include <linux/device.h>
#include <linux/minmax.h>
#include <linux/of.h>
#include <linux/regulator/consumer.h>

#include "auo_rail.h"

/* Does the regulator core count "off-on-delay-us" from a regulator's registration too? */
#ifndef AUO_REGULATOR_COUNTS_FROM_REGISTRATION
#define AUO_REGULATOR_COUNTS_FROM_REGISTRATION	1
#endif

/* In off_at: it was on when last seen. So far back that no off time is left to wait. */
#define AUO_RAIL_SEEN_ON	(KTIME_MIN / 2)

/* The regulator core accepts a regulator that supplies itself. */
#define AUO_RAIL_MAX_DEPTH	8

static void auo_rail_set_off_at(struct auo_rail *rail, ktime_t off_at)
{
	atomic64_set(&rail->off_at, off_at);
	WRITE_ONCE(rail->core_waits, false);
}

static int auo_rail_event(struct notifier_block *notifier, unsigned long event, void *data)
{
	if (event & REGULATOR_EVENT_DISABLE)
		auo_rail_set_off_at(container_of(notifier, struct auo_rail, notifier),
				    ktime_get_boottime());

	return NOTIFY_OK;
}

static void auo_rail_unwatch(void *data)
{
	struct auo_rail *rail = data;

	regulator_unregister_notifier(rail->gate, &rail->notifier);
}

static bool auo_is_fixed(struct device_node *np)
{
	return of_device_is_compatible(np, "regulator-fixed");
}

static bool auo_is_switch(struct device_node *np)
{
	return !auo_is_fixed(np) || of_property_present(np, "gpio") ||
	       of_property_present(np, "gpios");
}

static u32 auo_read_us(struct device_node *np, const char *property)
{
	u32 us = 0;

	of_property_read_u32(np, property, &us);

	return us;
}

/* Only regulator-fixed is known to act on the delays that its node declares. */
static void auo_rail_read_switch(struct auo_rail *rail, struct device_node *np)
{
	u32 startup_us = auo_read_us(np, "startup-delay-us");

	rail->always_on = false;
	if (!auo_is_fixed(np))
		return;

	rail->rise_us = max(rail->rise_us, startup_us);
	rail->undeclared_us = rail->rise_us - startup_us;

	/* The core notes the registration on a clock that stops in a suspend. */
	rail->core_waits = AUO_REGULATOR_COUNTS_FROM_REGISTRATION &&
			   auo_read_us(np, "off-on-delay-us") >= rail->off_us &&
			   !ktime_mono_to_any(0, TK_OFFS_BOOT);
}

/* Follow the supply's parents, for the nearest switch and for the longest off time. */
static int auo_rail_read_tree(struct auo_rail *rail)
{
	struct device_node *np, *parent;
	char property[16];
	int depth;

	snprintf(property, sizeof(property), "%s-supply", rail->name);
	np = of_parse_phandle(rail->dev->of_node, property, 0);
	rail->has_parent = np && (!auo_is_fixed(np) || of_property_present(np, "vin-supply"));
	rail->always_on = true;
	rail->gate = rail->supply;

	for (depth = 0; np && depth < AUO_RAIL_MAX_DEPTH; depth++) {
		if (IS_ERR(rail->gate) || of_property_read_bool(np, "regulator-always-on"))
			break;

		parent = of_parse_phandle(np, "vin-supply", 0);
		if (rail->always_on && auo_is_switch(np))
			auo_rail_read_switch(rail, np);
		else if (rail->always_on && parent)
			rail->gate = devm_of_regulator_get_optional(rail->dev, np, "vin");
		rail->off_us = max(rail->off_us, auo_read_us(np, "off-on-delay-us"));

		of_node_put(np);
		np = parent;
	}
	of_node_put(np);

	if (rail->always_on)
		rail->off_us = 0;

	return PTR_ERR_OR_ZERO(rail->gate);
}

/* Get the supply without switching it; refuse one that would overload the panel. */
int auo_rail_get(struct auo_rail *rail, struct device *dev, const char *name,
		 const struct auo_range *range_mv, u32 rise_us, u32 off_ms)
{
	int ret, uv;

	rail->dev = dev;
	rail->name = name;
	rail->range_mv = range_mv;
	rail->rise_us = rise_us;
	rail->off_us = off_ms * USEC_PER_MSEC;

	rail->supply = devm_regulator_get(dev, name);
	ret = PTR_ERR_OR_ZERO(rail->supply) ?: auo_rail_read_tree(rail);
	if (ret)
		return dev_err_probe(dev, ret,
				     "%s-supply is not available; is its regulator enabled, and its driver loaded?\n",
				     name);

	uv = regulator_get_voltage(rail->supply);
	if (uv > (int)range_mv->max * 1000)
		return dev_err_probe(dev, -EINVAL,
				     "%s-supply is %d mV; allowed: %u to %u. Check its regulator-max-microvolt, and that the supplies are not swapped\n",
				     name, DIV_ROUND_UP(uv, 1000), range_mv->min, range_mv->max);

	/*
	 * A rail that is off may only just have gone off: at a reset, at an
	 * rmmod, or when its regulator's driver took it from the bootloader.
	 */
	rail->good_at = ktime_get_boottime();
	atomic64_set(&rail->off_at, rail->good_at);
	if (auo_rail_is_on(rail))
		auo_rail_set_off_at(rail, AUO_RAIL_SEEN_ON);

	/* Not the devm_ call, which binds to the device that a parent was got for. */
	rail->notifier.notifier_call = auo_rail_event;
	return regulator_register_notifier(rail->gate, &rail->notifier) ?:
	       devm_add_action_or_reset(dev, auo_rail_unwatch, rail);
}

/* A low rail does no damage, and a board may declare less than it delivers. */
void auo_rail_warn(struct auo_rail *rail)
{
	int uv = rail->supply ? regulator_get_voltage(rail->supply) : 0;

	if (uv > 0 && uv < (int)rail->range_mv->min * 1000)
		dev_warn(rail->dev, "%s-supply is %d mV; allowed: %u to %u. Check its regulator-min-microvolt\n",
			 rail->name, uv / 1000, rail->range_mv->min, rail->range_mv->max);
}

/* Known to be on */
bool auo_rail_is_on(struct auo_rail *rail)
{
	return rail->gate && regulator_is_enabled(rail->gate) > 0;
}

/* Someone else may have had it on until now. */
void auo_rail_forget(struct auo_rail *rail)
{
	if (!rail->held)
		auo_rail_set_off_at(rail, ktime_get_boottime());
}

/* By when its off time is surely over, were it to drop at @will_drop_at too. Does not sleep. */
ktime_t auo_rail_rested_at(const struct auo_rail *rail, ktime_t will_drop_at)
{
	return ktime_add_us(will_drop_at ?: atomic64_read(&rail->off_at), rail->off_us);
}

/* When auo_rail_on() may be called */
ktime_t auo_rail_ready_at(struct auo_rail *rail)
{
	/* The regulator core switches an unused rail off without telling anyone. */
	if (atomic64_read(&rail->off_at) == AUO_RAIL_SEEN_ON && !rail->held &&
	    !auo_rail_is_on(rail))
		atomic64_cmpxchg(&rail->off_at, AUO_RAIL_SEEN_ON, ktime_get_boottime());

	return READ_ONCE(rail->core_waits) ? 0 : auo_rail_rested_at(rail, 0);
}

int auo_rail_on(struct auo_rail *rail)
{
	ktime_t start = ktime_get_boottime();
	int ret;

	if (rail->held)
		return 0;

	ret = regulator_enable(rail->supply);
	if (ret) {
		/* It may have risen part of the way. */
		auo_rail_set_off_at(rail, ktime_get_boottime());
		dev_err(rail->dev, "cannot switch %s-supply on: %pe\n", rail->name, ERR_PTR(ret));
		return ret;
	}

	/* No legal board is faster than rise_us, whatever delay it declares. */
	if (!rail->always_on)
		rail->good_at = max(ktime_add_us(ktime_get_boottime(), rail->undeclared_us),
				    ktime_add_us(start, rail->rise_us));
	auo_rail_set_off_at(rail, AUO_RAIL_SEEN_ON);
	rail->held = true;

	return 0;
}

/* A rail that will not go off stays held, and the next call tries again. */
void auo_rail_off(struct auo_rail *rail)
{
	int attempt, ret;

	for (attempt = 0; rail->held && attempt < AUO_OFF_ATTEMPTS; attempt++) {
		ret = regulator_disable(rail->supply);
		if (ret)
			dev_err(rail->dev, "cannot switch %s-supply off: %pe\n", rail->name,
				ERR_PTR(ret));
		else
			rail->held = false;
	}
}
