// SPDX-License-Identifier: GPL-2.0-only

#include <linux/device.h>
#include <linux/minmax.h>
#include <linux/of.h>
#include <linux/regulator/consumer.h>

#include "auo_rail.h"

/* In off_at: on when last seen. So far back that no off time is left to wait. */
#define AUO_RAIL_SEEN_ON	(KTIME_MIN / 2)

static int auo_rail_event(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct auo_rail *rail = container_of(notifier, struct auo_rail, notifier);

	if (event & REGULATOR_EVENT_DISABLE)
		atomic64_set(&rail->off_at, ktime_get_boottime());

	return NOTIFY_OK;
}

/* Get the supply without switching it; refuse one that would overload the panel. */
int auo_rail_get(struct auo_rail *rail, struct device *dev, const char *name,
		 const struct auo_range *range_mv, u32 rise_us)
{
	struct device_node *np;
	char property[16];
	int uv;

	rail->dev = dev;
	rail->name = name;
	rail->range_mv = range_mv;
	rail->rise_us = rise_us;

	rail->regulator = devm_regulator_get(dev, name);
	if (IS_ERR(rail->regulator))
		return dev_err_probe(dev, PTR_ERR(rail->regulator),
				     "%s-supply is not available; is its regulator enabled, and its driver loaded?\n",
				     name);

	uv = regulator_get_voltage(rail->regulator);
	if (uv > (int)range_mv->max * 1000)
		return dev_err_probe(dev, -EINVAL,
				     "%s-supply is %d mV; allowed: %u to %u. Check its regulator-max-microvolt, and that the supplies are not swapped\n",
				     name, DIV_ROUND_UP(uv, 1000), range_mv->min, range_mv->max);

	/* regulator_is_enabled() may say "on" for a rail that its parent switches. */
	snprintf(property, sizeof(property), "%s-supply", name);
	np = of_parse_phandle(dev->of_node, property, 0);
	rail->always_on = !np || of_property_read_bool(np, "regulator-always-on");
	of_node_put(np);

	/*
	 * A rail that is off may only just have gone off: at a reset, at an
	 * rmmod, or when its regulator's driver took it from the bootloader.
	 */
	rail->good_at = ktime_get_boottime();
	atomic64_set(&rail->off_at, auo_rail_is_on(rail) ? AUO_RAIL_SEEN_ON : rail->good_at);

	rail->notifier.notifier_call = auo_rail_event;
	return devm_regulator_register_notifier(rail->regulator, &rail->notifier);
}

/* A low rail does no damage, and a board may declare less than it delivers. */
void auo_rail_warn(struct auo_rail *rail)
{
	int uv = regulator_get_voltage(rail->regulator);

	if (uv > 0 && uv < (int)rail->range_mv->min * 1000)
		dev_warn(rail->dev, "%s-supply is %d mV; allowed: %u to %u. Check its regulator-min-microvolt\n",
			 rail->name, uv / 1000, rail->range_mv->min, rail->range_mv->max);
}

bool auo_rail_is_on(struct auo_rail *rail)
{
	return regulator_is_enabled(rail->regulator) > 0;
}

/* When the rail went off; long ago, if it is on. */
ktime_t auo_rail_off_at(struct auo_rail *rail)
{
	/* The regulator core switches an unused rail off without telling anyone. */
	if (!rail->held && !auo_rail_is_on(rail))
		atomic64_cmpxchg(&rail->off_at, AUO_RAIL_SEEN_ON, ktime_get_boottime());

	return atomic64_read(&rail->off_at);
}

int auo_rail_on(struct auo_rail *rail)
{
	ktime_t start = ktime_get_boottime();
	int ret;

	if (rail->held)
		return 0;

	ret = regulator_enable(rail->regulator);
	if (ret) {
		/* It may have risen part of the way. */
		atomic64_set(&rail->off_at, ktime_get_boottime());
		dev_err(rail->dev, "cannot switch %s-supply on: %pe\n", rail->name, ERR_PTR(ret));
		return ret;
	}

	/* No legal board is faster than rise_us, whatever delay it declares. */
	if (!rail->always_on)
		rail->good_at = max(ktime_get_boottime(), ktime_add_us(start, rail->rise_us));
	atomic64_set(&rail->off_at, AUO_RAIL_SEEN_ON);
	rail->held = true;

	return 0;
}

/* A rail that will not go off stays held, and the next call tries again. */
void auo_rail_off(struct auo_rail *rail)
{
	int attempt, ret;

	for (attempt = 0; rail->held && attempt < AUO_OFF_ATTEMPTS; attempt++) {
		ret = regulator_disable(rail->regulator);
		if (ret)
			dev_err(rail->dev, "cannot switch %s-supply off: %pe\n", rail->name,
				ERR_PTR(ret));
		else
			rail->held = false;
	}
}
