// SPDX-License-Identifier: GPL-2.0-only
/* What goes with the panel that is replaced. The host has disabled that panel itself. */

#include "base/model.h"
#include "check/rules.h"
#include "overlay/retire.h"

static bool refers_to(const struct dt_node *node, const char *properties,
		      const struct dt_node *supplier)
{
	const char *name;
	int cursor = 0;
	size_t i;

	while ((name = dt_next_property(node, &cursor)))
		for (i = dt_name_matches(name, properties) ? dt_count(node, name) : 0; i; i--)
			if (dt_follow(node, name, i - 1) == supplier)
				return true;

	return false;
}

/* A node that stays enabled, and refers to @supplier in one of @properties; or NULL. */
const struct dt_node *remaining_user(const struct plan *plan, const struct dt_node *supplier,
				     const char *properties)
{
	const struct dt *dt = plan->patch.dt;
	const struct dt_node *node;

	for (node = dt->nodes; node < dt->nodes + dt->count; node++)
		if (refers_to(node, properties, supplier) && !plan_is_off(plan, node))
			return node;

	return NULL;
}

static void retire_backlight(struct plan *plan, const struct dt_node *backlight)
{
	if (backlight && !remaining_user(plan, backlight, "backlight"))
		plan_disable(plan, backlight, "the panel's backlight takes its place");
}

/* Only one of our own panels is known to have its rails to itself. */
static void retire_rail(struct plan *plan, const struct request *request,
			const struct dt_node *regulator)
{
	if (supply_is_fixed(regulator) && supply_switch(regulator) == regulator &&
	    regulator != request->vdd.regulator && regulator != request->vddb.regulator &&
	    !remaining_user(plan, regulator, "*-supply"))
		plan_disable(plan, regulator, "it fed only the old panel");
}

static bool is_replaced(const struct plan *plan, const struct dt_node *node)
{
	return node && !dt_disabled(node) && plan_is_off(plan, node);
}

static bool is_gpio(const struct dt_spec *gpio, const struct dt_claim *claim)
{
	return !claim->is_pwm && claim->provider == gpio->provider &&
	       claim->line == dt_gpio_line(gpio);
}

static bool is_for_light(const struct request *request, const struct dt_claim *claim)
{
	return claim->is_pwm ? claim->provider == request->pwm.provider &&
			       claim->line == dt_pwm_channel(&request->pwm) :
			       is_gpio(&request->gpios[GPIO_VBLON], claim);
}

static bool is_wanted(const struct request *request, const struct dt_claim *claim)
{
	int i;

	for (i = 0; i < NUM_GPIOS; i++)
		if (is_gpio(&request->gpios[i], claim))
			return true;

	return is_for_light(request, claim) || is_gpio(&request->vdd.gpio, claim) ||
	       is_gpio(&request->vddb.gpio, claim);
}

/*
 * The pin groups that the panel needs: that of --pinctrl, and those of each replaced node whose
 * pin it takes, since a disabled node muxes nothing. Returns how many.
 */
int retire_pin_groups(struct plan *plan, const struct request *request,
		      const struct dt_node *groups[MAX_PIN_GROUPS])
{
	const struct dt_claim *claim;
	const struct dt_node *group;
	int count = 0, i, j;

	if (request->pinctrl)
		groups[count++] = request->pinctrl;

	for (claim = dt_claims(plan->patch.dt); claim; claim = claim->next) {
		if (!is_wanted(request, claim) || !is_replaced(plan, claim->node))
			continue;

		for (i = 0; i < MAX_PIN_GROUPS && count < MAX_PIN_GROUPS; i++) {
			group = dt_follow(claim->node, "pinctrl-0", i);
			for (j = 0; j < count && groups[j] != group; j++)
				;
			if (!group || j < count || remaining_user(plan, group, "pinctrl-0"))
				continue;

			groups[count++] = group;
			plan_remind(plan, text("Pad muxing: the panel takes over the pin group %s from %s.",
					       dt_path(group), dt_path(claim->node)));
		}
	}

	return count;
}

void retire_old(struct plan *plan, const struct request *request)
{
	const struct dt *dt = plan->patch.dt;
	const struct dt_claim *claim;
	const struct dt_node *node;

	for (node = dt->nodes; node < dt->nodes + dt->count; node++) {
		if (dt_is(node, VCOM_COMPATIBLE) && node->parent != request->vcom &&
		    is_replaced(plan, dt_follow(node, "panel", 0)))
			plan_disable(plan, node, "it belongs to the old panel");
		if (!dt_has(node, "compatible") || !is_replaced(plan, node))
			continue;

		retire_backlight(plan, dt_follow(node, "backlight", 0));
		if (model_find(dt_string(node, "compatible", 0) ?: "")) {
			retire_rail(plan, request, dt_follow(node, "vdd-supply", 0));
			retire_rail(plan, request, dt_follow(node, "vddb-supply", 0));
		}
	}

	/* Many boards have a backlight that no panel refers to; asking for its pins replaces it. */
	for (claim = dt_claims(dt); claim; claim = claim->next)
		if (is_for_light(request, claim) && dt_matches(claim->node, "*-backlight"))
			retire_backlight(plan, claim->node);
}
