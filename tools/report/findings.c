// SPDX-License-Identifier: GPL-2.0-only
/* What is wrong with a tree, collected to be printed. */

#include "report/findings.h"
#include "report/json.h"

/* More than any board earns: a corrupt tree must not take for ever. */
#define MAX_FINDINGS 1000

static struct list {
	struct finding *first;
	int count;
} findings, notes;

/* Several paths lead to one host or regulator; each fault is told once. */
static void add(struct list *list, struct finding new)
{
	struct finding **at;

	if (list->count == MAX_FINDINGS)
		return;

	for (at = &list->first; *at; at = &(*at)->next)
		if ((*at)->node == new.node && !strcmp((*at)->rule, new.rule) &&
		    !strcmp((*at)->found, new.found))
			return;

	*at = keep(malloc(sizeof(**at)));
	**at = new;
	(*at)->next = NULL;
	list->count++;
}

/* @rule is a name for scripts, and @fix is source to write in @node. */
void report(const char *rule, const struct dt_node *node, const char *found, const char *allowed,
	    const char *symptom, const char *fix)
{
	add(&findings, (struct finding){ rule, node, found, allowed, symptom, fix });
}

/* The same, for what may be right but deserves a look. */
void note(const char *rule, const struct dt_node *node, const char *found, const char *allowed,
	  const char *symptom, const char *fix)
{
	add(&notes, (struct finding){ rule, node, found, allowed, symptom, fix });
}

/* A note on what is more likely wrong than right, so that "overlay" does not write it. */
void doubt(const char *rule, const struct dt_node *node, const char *found, const char *allowed,
	   const char *symptom, const char *fix)
{
	add(&notes, (struct finding){ rule, node, found, allowed, symptom, fix, true });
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

void findings_reset(void)
{
	findings = (struct list){ };
	notes = (struct list){ };
}

/* Make a finding of each doubt. */
void findings_add_doubts(void)
{
	const struct finding *f = notes.first;

	for (notes = (struct list){ }; f; f = f->next)
		add(f->is_doubt ? &findings : &notes, *f);
}

struct finding *findings_first(void)
{
	return findings.first;
}

bool findings_has(const char *rule, const struct dt_node *node)
{
	const struct finding *f = findings.first;

	while (f && (f->node != node || strcmp(f->rule, rule)))
		f = f->next;

	return f;
}

int findings_count(void)
{
	return findings.count;
}

int notes_count(void)
{
	return notes.count;
}

static void print_list(FILE *file, const struct finding *f, const char *prefix)
{
	for (; f; f = f->next)
		fprintf(file, "%s%s [%s]\n  found:   %s\n  allowed: %s\n  symptom: %s\n  %-8s %s\n\n",
			prefix, dt_path(f->node), f->rule, f->found, f->allowed, f->symptom,
			f->advice ? "instead:" : "write:", f->advice ?: f->fix);
}

void findings_print(FILE *file)
{
	print_list(file, findings.first, "");
	print_list(file, notes.first, "note: ");
}

static void json_list(const char *key, const struct finding *f)
{
	json_open(key, '[');
	for (; f; f = f->next) {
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
}

void findings_json(void)
{
	json_list("findings", findings.first);
	json_list("notes", notes.first);
}
