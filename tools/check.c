// SPDX-License-Identifier: GPL-2.0-only
/* auo-panel check: find the panels, run the checks, and print what they found. */

#include <unistd.h>

#include "check.h"

#define LIVE_TREE  "/sys/firmware/devicetree/base"
#define MAX_PANELS 32

struct finding {
	const char *rule;
	const struct dt_node *node;
	const char *found;
	const char *allowed;
	const char *symptom;
	const char *fix;
	struct finding *next;
};

static struct finding *findings;
static int num_findings;

/*
 * @rule is a name for scripts, and @fix is source to write in @node. Several
 * paths lead to one host or regulator; each fault is told once.
 */
void report(const char *rule, const struct dt_node *node, const char *found, const char *allowed,
	    const char *symptom, const char *fix)
{
	struct finding **at;

	for (at = &findings; *at; at = &(*at)->next)
		if ((*at)->node == node && !strcmp((*at)->rule, rule) &&
		    !strcmp((*at)->found, found))
			return;

	*at = keep(malloc(sizeof(**at)));
	**at = (struct finding){ rule, node, found, allowed, symptom, fix };
	num_findings++;
}

void check_enabled(const struct dt_node *node, const char *what)
{
	const struct dt_node *off = dt_disabled(node);

	if (off)
		report("disabled", off, text("status = \"%s\"", dt_string(off, "status", 0) ?: ""),
		       text("\"okay\", as %s needs this node", what),
		       "no connector, and no message", "status = \"okay\";");
}

/* The node that a property points to, which must exist and be enabled; or NULL. */
const struct dt_node *check_supplier(const struct dt_node *node, const char *property)
{
	const struct dt_node *supplier = dt_follow(node, property, 0);

	if (supplier)
		check_enabled(supplier, property);
	else if (dt_has(node, property))
		report("phandle", node,
		       text("%s = <0x%x>, which is no node", property, dt_cell(node, property, 0)),
		       "a reference to a node", "no connector: the probe fails or waits for ever",
		       text("%s = <&LABEL%s>;", property,
			    dt_count(node, property) > 1 ? " ..." : ""));

	return supplier;
}

static void print_text(const char *name, const struct panel *panels, int count)
{
	const struct finding *f;
	int i;

	for (f = findings; f; f = f->next)
		printf("%s [%s]\n  found:   %s\n  allowed: %s\n  symptom: %s\n  write:   %s\n\n",
		       dt_path(f->node), f->rule, f->found, f->allowed, f->symptom, f->fix);

	for (i = 0; i < count; i++)
		printf("%s: %s\n", dt_path(panels[i].node), panels[i].desc->name);
	if (!count)
		printf("%s has no AUO signage panel. Is the overlay applied? \"auo-panel list\" shows the compatibles.\n",
		       name);
	if (count || findings)
		printf("%d finding%s\n", num_findings, num_findings == 1 ? "" : "s");
}

static void print_json(const struct panel *panels, int count)
{
	const struct finding *f;
	int i;

	json_open(NULL, '{');
	json_open("panels", '[');
	for (i = 0; i < count; i++) {
		json_open(NULL, '{');
		json_string("node", dt_path(panels[i].node));
		json_string("model", panels[i].desc->name);
		json_close('}');
	}
	json_close(']');

	json_open("findings", '[');
	for (f = findings; f; f = f->next) {
		json_open(NULL, '{');
		json_string("rule", f->rule);
		json_string("node", dt_path(f->node));
		json_string("found", f->found);
		json_string("allowed", f->allowed);
		json_string("symptom", f->symptom);
		json_string("fix", f->fix);
		json_close('}');
	}
	json_close(']');
	json_close('}');
}

static int unreadable(const char *name, const char *error, bool json)
{
	if (json) {
		json_open(NULL, '{');
		json_string("error", error);
		json_close('}');
	}

	return fail(EXIT_INPUT, "%s: %s", name, error);
}

/* Collect the panels among the enabled nodes, or among the others. Negative: too many. */
static int find_panels(const struct dt *dt, bool enabled, struct panel *panels)
{
	const struct auo_desc *desc;
	const struct dt_node *node;
	int count = 0;

	for (node = dt->nodes; node < dt->nodes + dt->count; node++) {
		if (!dt_has(node, "compatible") || !dt_disabled(node) != enabled)
			continue;

		desc = check_compatible(node);
		if (desc)
			panels[count++] = (struct panel){ node, desc };
		else if (enabled && dt_is(node, VCOM_COMPATIBLE))
			check_vcom(node);

		if (count == MAX_PANELS || num_findings > 4 * MAX_PANELS)
			return -1;
	}

	return count;
}

int check_blob(const char *name, const void *blob, size_t size, bool json)
{
	struct panel panels[MAX_PANELS];
	const char *error;
	struct dt dt;
	int count, i;

	error = dt_parse(&dt, blob, size);
	if (error)
		return unreadable(name, error, json);

	/* A board may list, disabled, the panels that it does not have. */
	findings = NULL;
	num_findings = 0;
	count = find_panels(&dt, true, panels) ?: find_panels(&dt, false, panels);
	if (count < 0)
		return unreadable(name, "it has more panels than any board; is it corrupt?", json);

	for (i = 0; i < count; i++) {
		check_panel(&panels[i]);
		check_rails(&panels[i]);
		check_backlight(&panels[i]);
		check_links(&panels[i]);
	}

	if (json)
		print_json(panels, count);
	else
		print_text(name, panels, count);

	return findings || !count ? EXIT_FINDING : EXIT_CLEAN;
}

int cmd_check(const struct args *args)
{
	const char *path = args->words[0] ?: LIVE_TREE, *error;
	size_t size;
	void *blob;

	if (!args->words[0] && access(path, F_OK))
		error = "this machine has no device tree; name a board's .dtb file";
	else
		error = dt_read(path, &blob, &size);

	return error ? unreadable(path, error, args->json) :
		       check_blob(path, blob, size, args->json);
}
