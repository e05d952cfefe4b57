// SPDX-License-Identifier: GPL-2.0-only
/* The steps from which a host builds its nodes. */

#include "hosts/plan.h"

#define MAX_ASSIGNED_CLOCKS 64

struct patch_node *plan_at(struct plan *plan, const struct dt_node *node)
{
	return patch_at(&plan->patch, node);
}

/* A node in the root */
struct patch_node *plan_new(struct plan *plan, const char *name, const char *label)
{
	return patch_new(plan_at(plan, plan->patch.dt->nodes), name, label);
}

struct patch_node *plan_regulator(struct plan *plan, const char *name, const char *comment)
{
	struct patch_node *node = plan_new(plan, text("regulator-auo-%s", name),
					   text("auo_%s", name));

	node->comment = comment;
	patch_set(node, "compatible", "s", "regulator-fixed");
	patch_set(node, "regulator-name", "s", text("panel-%s", name));

	return node;
}

void plan_remind(struct plan *plan, const char *line)
{
	plan->reminders = text("%s- %s\n", plan->reminders ?: "", line);
}

static const char *planned_status(const struct plan *plan, const struct dt_node *node)
{
	return patch_string(&plan->patch, node, "status");
}

/* Once the patch is applied */
bool plan_is_off(const struct plan *plan, const struct dt_node *node)
{
	const char *status;

	for (; node; node = node->parent) {
		status = planned_status(plan, node);
		if (status ? strcmp(status, "okay") : dt_disabled(node) == node)
			return true;
	}

	return false;
}

/* Returns whether that changed anything. What firmware owns, or is broken, stays off. */
bool plan_enable(struct plan *plan, const struct dt_node *node)
{
	if (!node || dt_disabled(node) != node || planned_status(plan, node) ||
	    dt_name_matches(dt_string(node, "status", 0) ?: "", "reserved fail*"))
		return false;

	patch_set(plan_at(plan, node), "status", "s", "okay");

	return true;
}

/* @why follows the node's path and a colon. */
void plan_disable(struct plan *plan, const struct dt_node *node, const char *why)
{
	if (!node || dt_disabled(node) == node || planned_status(plan, node))
		return;

	patch_set(plan_at(plan, node), "status", "#s", text("Off: %s.", why), "disabled");
	plan_remind(plan, text("This disables %s: %s.", dt_path(node), why));
}

static const struct dt_node *sink_of(const struct dt_node *endpoint)
{
	return dt_device(dt_remote(endpoint));
}

/* Disable what an output port feeds now; and if that is a bridge, the panel behind it. */
void plan_replace(struct plan *plan, const struct dt_node *port)
{
	const struct dt_node *endpoint, *sink, *next;
	u32 number;

	for (endpoint = port ? port->child : NULL; endpoint; endpoint = endpoint->sibling) {
		sink = sink_of(endpoint);
		if (!sink || sink == plan->device)
			continue;

		plan_disable(plan, sink, "the panel takes its place");
		for (number = 1; number <= 3; number++) {
			next = sink_of(dt_endpoint(dt_port(sink, number)));
			if (next && (dt_has(next, "backlight") || strstr(next->name, "panel")))
				plan_disable(plan, next, "the panel takes its place");
		}
	}
}

/* The port or endpoint of that number, added if there is none */
struct patch_node *plan_numbered(struct patch_node *parent, const char *name, u32 number)
{
	const struct dt_node *found = dt_numbered(parent->base, name, number);
	struct patch_node *node;

	if (found)
		return patch_at(parent->patch, found);

	patch_set(parent, "#address-cells", "u", 1);
	patch_set(parent, "#size-cells", "u", 0);
	node = patch_child(parent, text("%s@%x", name, number));
	patch_set(node, "reg", "u", number);

	return node;
}

struct patch_node *plan_port(struct plan *plan, const struct dt_node *owner, u32 number)
{
	bool bare = !dt_child(owner, "ports") &&
		    (dt_child(owner, "port") || dt_name_matches(owner->name, "*channel@*"));
	struct patch_node *parent = plan_at(plan, owner);

	return plan_numbered(bare ? parent : patch_child(parent, "ports"), "port", number);
}

/* For a device whose binding has a "port" with no number */
struct patch_node *plan_only_port(struct plan *plan, const struct dt_node *owner)
{
	const struct dt_node *port = dt_port(owner, 0);

	return port ? plan_at(plan, port) : patch_child(plan_at(plan, owner), "port");
}

/* The port's first endpoint; @label is for one that has no phandle yet. */
struct patch_node *plan_endpoint(struct patch_node *port, const char *label)
{
	const struct dt_node *found = dt_endpoint(port->base);
	struct patch_node *endpoint = found ? patch_at(port->patch, found) :
					      patch_child(port, "endpoint");

	patch_label(endpoint, label);

	return endpoint;
}

void plan_link(struct patch_node *a, struct patch_node *b)
{
	patch_set(a, "remote-endpoint", "&", b);
	patch_set(b, "remote-endpoint", "&", a);
}

/* Give the panel this port: link 1 at the first call, and link 2 at the next. */
void plan_output(struct plan *plan, const struct dt_node *owner, u32 number)
{
	const struct dt_node *port = dt_port(owner, number);
	int link = !!plan->outputs[0];

	if (!link && dt_has(dt_remote_port(port), EVEN))
		plan_remind(plan, text("%s took its even pixels from the first output, which now has the odd ones, for link 1. Check the cable with \"auo-panel pattern link-order\".",
				       dt_path(dt_device(dt_remote_port(port)) ?: port)));

	plan_replace(plan, port);
	plan->outputs[link] = plan_port(plan, owner, number);
}

struct assignment {
	struct dt_spec clock, parent;
	u32 rate;
};

void plan_append_spec(struct patch_node *node, const char *property, const struct dt_spec *spec)
{
	u32 i;

	if (spec->provider)
		patch_append(node, property, ",&", patch_at(node->patch, spec->provider));
	else
		patch_append(node, property, ",u", 0);

	for (i = 0; i < spec->count; i++)
		patch_append(node, property, "u", spec->args[i]);
}

static bool is_wished(const struct dt_spec *clock, const struct assignment *list, int count)
{
	while (count--)
		if (clock->provider == list[count].clock.provider &&
		    clock->args[0] == list[count].clock.args[0])
			return true;

	return false;
}

/*
 * The node's other assignments are kept, after the wishes: the i.MX6's clock
 * driver stops reading at the first that involves another provider.
 */
void plan_clocks(struct plan *plan, const struct dt_node *node, const struct dt_node *provider,
		 const struct clock_wish *wishes, int count, const char *comment)
{
	struct assignment list[MAX_ASSIGNED_CLOCKS] = { }, old = { };
	bool has_rates = dt_has(node, "assigned-clock-rates");
	struct patch_node *target = plan_at(plan, node);
	int total, parents = 1, i;

	for (total = 0; total < count; total++) {
		list[total].clock = (struct dt_spec){ provider, 1, { wishes[total].id } };
		list[total].rate = wishes[total].rate;
		if (wishes[total].parent)
			list[total].parent =
				(struct dt_spec){ provider, 1, { wishes[total].parent } };
	}

	for (i = 0; total < MAX_ASSIGNED_CLOCKS &&
	     dt_spec_next(node, "assigned-clocks", "#clock-cells", &old.clock); i++) {
		old.parent = dt_spec_at(node, "assigned-clock-parents", "#clock-cells", i);
		old.rate = dt_cell(node, "assigned-clock-rates", i);
		if (!is_wished(&old.clock, list, count))
			list[total++] = old;
	}

	patch_set(target, "assigned-clocks", "#", comment);
	for (i = 0; i < total; i++) {
		plan_append_spec(target, "assigned-clocks", &list[i].clock);
		parents = list[i].parent.provider ? i + 1 : parents;
		has_rates |= list[i].rate;
	}
	for (i = 0; i < parents; i++)
		plan_append_spec(target, "assigned-clock-parents", &list[i].parent);
	for (i = 0; has_rates && i < total; i++)
		patch_append(target, "assigned-clock-rates", ",u", list[i].rate);
}
