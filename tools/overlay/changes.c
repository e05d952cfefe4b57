// SPDX-License-Identifier: GPL-2.0-only
/* Tell what the result does to the board's own nodes, so that nothing is lost in silence. */

#include "check/supply.h"
#include "overlay/advice.h"
#include "overlay/changes.h"
#include "overlay/retire.h"

static const char *name_of(const struct dt_node *node)
{
	return dt_label(node) ?: dt_path(node);
}

static void remind_of_enabled(struct plan *plan)
{
	const struct patch_node *node;
	const char *list = NULL;

	for (node = plan->patch.nodes; node; node = node->next)
		if (dt_disabled(node->base) == node->base && !plan_is_off(plan, node->base))
			list = list_add(list, name_of(node->base));
	if (list)
		plan_remind(plan, text("This enables %s.", list));
}

/* A node's status and its links have reminders of their own. */
static void remind_of_overwritten(struct plan *plan, const struct patch_node *node,
				  const struct dt_node *now)
{
	const struct patch_property *property;
	const char *list = NULL;

	for (property = node->properties; property; property = property->next)
		if (dt_has(node->base, property->name) &&
		    !dt_same(node->base, now, property->name) &&
		    !dt_name_matches(property->name, "status remote-endpoint"))
			list = list_add(list, property->name);
	if (list)
		plan_remind(plan, text("In %s, this changes %s.", name_of(node->base), list));
}

/* The claim of the result on the same pin, or NULL. Phandles are the same in both trees. */
static const struct dt_claim *heir(const struct dt_claim *claim, const struct dt_claim *old)
{
	while (claim && (claim->provider->phandle != old->provider->phandle ||
			 claim->is_pwm != old->is_pwm || claim->line != old->line))
		claim = claim->next;

	return claim;
}

/* Levels that fall invert a PWM too. */
static bool is_inverted(const struct dt_claim *claim)
{
	size_t levels = claim->is_pwm ? dt_count(claim->node, "brightness-levels") : 0;

	return claim->is_inverted != (levels && dt_cell(claim->node, "brightness-levels", 0) >
				      dt_cell(claim->node, "brightness-levels", levels - 1));
}

static void remind_of_polarity(struct plan *plan, const struct dt_claim *old,
			       const struct dt_claim *new)
{
	const char *option = advice_option(new->node, new->property);

	if (option && is_inverted(old) != is_inverted(new))
		plan_remind(plan, text("Polarity: %s had this %s %s, and %s has it the other way. If the board %s, %s %s.",
				       dt_path(old->node), old->is_pwm ? "PWM" : "GPIO",
				       is_inverted(old) ? "inverted" : "plain", option,
				       is_inverted(old) ? "inverts it" : "does not invert it",
				       is_inverted(old) ? "add" : "leave out",
				       old->is_pwm ? ":inverted" : ":low"));
}

static bool is_unused(const struct dt_node *supplier, const char *properties)
{
	const struct plan untouched = { .patch.dt = supplier->dt };

	return !dt_disabled(supplier) && !remaining_user(&untouched, supplier, properties);
}

/* The pin groups and switched supplies of a disabled node that no enabled node has */
static const char *unused_suppliers(const struct dt_node *node)
{
	const char *name, *list = NULL;
	const struct dt_node *supplier;
	int cursor = 0, i;

	for (i = 0; i < MAX_PIN_GROUPS && (supplier = dt_follow(node, "pinctrl-0", i)); i++)
		if (is_unused(supplier, "pinctrl-0"))
			list = list_add(list, text("the pin group %s (see --pinctrl)",
						   name_of(supplier)));

	while ((name = dt_next_property(node, &cursor))) {
		supplier = dt_name_matches(name, "*-supply") ? dt_follow(node, name, 0) : NULL;
		if (supply_switch(supplier) && is_unused(supplier, "*-supply"))
			list = list_add(list, text("the supply %s", name_of(supplier)));
	}

	return list;
}

/* A buffer or a level shifter in the panel's way may hang on what the old node switched. */
static void remind_of_dropped(struct plan *plan, const struct dt_node *node,
			      const struct dt_node *now, const struct dt_claim *old,
			      const struct dt_claim *claims)
{
	const char *list = unused_suppliers(now);

	for (; old; old = old->next) {
		if (old->node != node || strstr(old->property, "interrupts"))
			continue;

		if (heir(claims, old))
			remind_of_polarity(plan, old, heir(claims, old));
		else
			list = list_add(list, text("its %s", dt_printable(old->property)));
	}

	if (list)
		plan_remind(plan, text("With %s off, nothing sets %s. Check that the new panel needs none of it.",
				       dt_path(node), list));
}

void changes_remind(struct plan *plan, const struct dt *result)
{
	const struct dt_claim *before = dt_claims(plan->patch.dt), *after = dt_claims(result);
	const struct patch_node *node;
	const struct dt_node *now;

	remind_of_enabled(plan);
	for (node = plan->patch.nodes; node; node = node->next) {
		now = dt_find(result, dt_path(node->base));
		if (!now)
			continue;

		remind_of_overwritten(plan, node, now);
		if (dt_disabled(now) == now && !dt_disabled(node->base))
			remind_of_dropped(plan, node->base, now, before, after);
	}
}
