// SPDX-License-Identifier: GPL-2.0-only
/* libfdt scans the blob for every parent and phandle, so the nodes are indexed once. */

#include <ctype.h>
#include <fnmatch.h>
#include <libfdt.h>

#include "dt/dt.h"

static int by_phandle(const void *a, const void *b)
{
	u32 first = (*(struct dt_node * const *)a)->phandle;
	u32 second = (*(struct dt_node * const *)b)->phandle;

	return (first > second) - (first < second);
}

static bool is_okay(const struct dt_node *node)
{
	const char *status = dt_string(node, "status", 0) ?: "";

	return !dt_has(node, "status") || !strcmp(status, "okay") || !strcmp(status, "ok");
}

/* @blob has passed fdt_check_full(). Return NULL, or else what is wrong. */
const char *dt_index(struct dt *dt, const void *blob)
{
	struct dt_node *last[DT_MAX_DEPTH + 1] = { }, *node;
	int offset, depth = 0;

	*dt = (struct dt){ .blob = blob };
	for (offset = 0; offset >= 0 && depth >= 0; offset = fdt_next_node(blob, offset, &depth))
		dt->count++;

	dt->nodes = keep(calloc(dt->count, sizeof(*dt->nodes)));
	dt->by_phandle = keep(calloc(dt->count, sizeof(*dt->by_phandle)));

	for (node = dt->nodes, offset = 0, depth = 0; node < dt->nodes + dt->count; node++) {
		if (depth >= DT_MAX_DEPTH)
			return "its nodes are nested too deep";

		*node = (struct dt_node){ dt, offset, fdt_get_phandle(blob, offset),
					  fdt_get_name(blob, offset, NULL),
					  depth ? last[depth - 1] : NULL };
		if (!node->name)
			return "it has no root node";

		node->disabled = is_okay(node) ? dt_disabled(node->parent) : node;
		if (last[depth])
			last[depth]->sibling = node;
		else if (depth)
			node->parent->child = node;
		last[depth] = node;
		last[depth + 1] = NULL;

		dt->by_phandle[node - dt->nodes] = node;
		offset = fdt_next_node(blob, offset, &depth);
	}
	qsort(dt->by_phandle, dt->count, sizeof(*dt->by_phandle), by_phandle);

	return NULL;
}

/* Text from a blob must not be able to control a terminal, or to fill it. */
const char *dt_printable(const char *string)
{
	char *copy = text("%.100s", string), *c;

	for (c = copy; *c; c++)
		if (*c < ' ' || *c > '~')
			*c = '?';

	return copy;
}

const char *dt_path(const struct dt_node *node)
{
	if (!node->parent)
		return "/";

	return text("%s/%s", node->parent->parent ? dt_path(node->parent) : "",
		    dt_printable(node->name));
}

static bool is_label(const char *name)
{
	const char *c = name;

	while (isalnum((unsigned char)*c) || *c == '_')
		c++;

	return !*c && c > name && c < name + 100 && !isdigit(*name);
}

/* NULL if the blob has kept none. */
const char *dt_label(const struct dt_node *node)
{
	const struct dt_node *symbols = dt_child(node->dt->nodes, "__symbols__");
	const char *path = dt_path(node), *label, *value;
	const void *blob = node->dt->blob;
	int property, length;

	if (!symbols)
		return NULL;

	fdt_for_each_property_offset(property, blob, symbols->offset) {
		value = fdt_getprop_by_offset(blob, property, &label, &length);
		if (value && (size_t)length == strlen(path) + 1 && !memcmp(value, path, length) &&
		    is_label(label))
			return label;
	}

	return NULL;
}

/* How source refers to the node */
const char *dt_reference(const struct dt_node *node)
{
	const char *label = dt_label(node);

	return label ? text("&%s", label) : text("&{%s}", dt_path(node));
}

/* At any address */
bool dt_is_named(const struct dt_node *node, const char *name)
{
	size_t length = strlen(name);

	return !strncmp(node->name, name, length) &&
	       (!node->name[length] || node->name[length] == '@');
}

/* The first child of that name, at any address. */
struct dt_node *dt_child(const struct dt_node *node, const char *name)
{
	struct dt_node *child = node ? node->child : NULL;

	while (child && !dt_is_named(child, name))
		child = child->sibling;

	return child;
}

/* By label or by path. The path may leave out an address that only one node fits. */
const struct dt_node *dt_find(const struct dt *dt, const char *name)
{
	const struct dt_node *node = dt->nodes, *child, *found;
	const struct dt_node *symbols = dt_child(node, "__symbols__");
	char *path, *part;
	int count;

	if (*name != '/')
		name = symbols ? fdt_stringlist_get(dt->blob, symbols->offset, name, 0, NULL) :
				 NULL;
	if (!name || *name != '/')
		return NULL;

	for (path = text("%s", name); node && (part = strsep(&path, "/"));) {
		if (!*part)
			continue;

		found = NULL;
		count = 0;
		for (child = node->child; child && strcmp(child->name, part);
		     child = child->sibling)
			if (dt_is_named(child, part) && !count++)
				found = child;
		node = child ?: count == 1 ? found : NULL;
	}

	return node;
}

/* The name of the next property, or NULL. Start with @cursor at 0. */
const char *dt_next_property(const struct dt_node *node, int *cursor)
{
	const void *blob = node->dt->blob;
	const char *name;

	*cursor = *cursor ? fdt_next_property_offset(blob, *cursor) :
			    fdt_first_property_offset(blob, node->offset);
	if (*cursor < 0 || !fdt_getprop_by_offset(blob, *cursor, &name, NULL))
		return NULL;

	return name;
}

static const void *dt_value(const struct dt_node *node, const char *property, int *length)
{
	return node ? fdt_getprop(node->dt->blob, node->offset, property, length) : NULL;
}

bool dt_has(const struct dt_node *node, const char *property)
{
	return dt_value(node, property, NULL);
}

/* Do both have the property, with one value? */
bool dt_same(const struct dt_node *a, const struct dt_node *b, const char *property)
{
	int length, other;
	const void *first = dt_value(a, property, &length), *second = dt_value(b, property, &other);

	return first && second && length == other && !memcmp(first, second, length);
}

/* The number of cells */
size_t dt_count(const struct dt_node *node, const char *property)
{
	int length;

	return dt_value(node, property, &length) ? length / sizeof(fdt32_t) : 0;
}

/* 0 if there is no such cell */
u32 dt_cell(const struct dt_node *node, const char *property, size_t index)
{
	int length;
	const fdt32_t *cells = dt_value(node, property, &length);

	return cells && index < length / sizeof(*cells) ? fdt32_ld(cells + index) : 0;
}

const char *dt_string(const struct dt_node *node, const char *property, int index)
{
	const char *string = node ? fdt_stringlist_get(node->dt->blob, node->offset, property,
						       index, NULL) : NULL;

	return string ? dt_printable(string) : NULL;
}

bool dt_is(const struct dt_node *node, const char *compatible)
{
	return node && fdt_stringlist_search(node->dt->blob, node->offset, "compatible",
					     compatible) >= 0;
}

/* @patterns are shell patterns, with spaces between. */
bool dt_name_matches(const char *name, const char *patterns)
{
	char pattern[64];
	size_t length;

	for (; *patterns; patterns += length + (patterns[length] == ' ')) {
		length = min(strcspn(patterns, " "), sizeof(pattern) - 1);
		memcpy(pattern, patterns, length);
		pattern[length] = '\0';
		if (!fnmatch(pattern, name, 0))
			return true;
	}

	return false;
}

/* Does one of its compatibles match? */
bool dt_matches(const struct dt_node *node, const char *patterns)
{
	int length;
	const char *list = dt_value(node, "compatible", &length), *name;

	if (!list || !length || list[length - 1])
		return false;

	for (name = list; name < list + length; name += strlen(name) + 1)
		if (dt_name_matches(name, patterns))
			return true;

	return false;
}

/* The first node with a matching compatible, other than @except; or NULL. */
const struct dt_node *dt_search(const struct dt *dt, const char *patterns,
				const struct dt_node *except)
{
	const struct dt_node *node;

	for (node = dt->nodes; node < dt->nodes + dt->count; node++)
		if (node != except && dt_matches(node, patterns))
			return node;

	return NULL;
}

/* The node, or the nearest above it, that has a compatible; or NULL. */
const struct dt_node *dt_device(const struct dt_node *node)
{
	while (node && !dt_has(node, "compatible"))
		node = node->parent;

	return node && node->parent ? node : NULL;
}

/* The node whose phandle is in that cell */
struct dt_node *dt_follow(const struct dt_node *node, const char *property, size_t index)
{
	struct dt_node wanted = { .phandle = dt_cell(node, property, index) }, *key = &wanted;
	struct dt_node **found;

	if (!wanted.phandle)
		return NULL;

	found = bsearch(&key, node->dt->by_phandle, node->dt->count, sizeof(*found), by_phandle);

	return found ? *found : NULL;
}

/* The node, or the nearest above it, whose status keeps it from working; or NULL. */
const struct dt_node *dt_disabled(const struct dt_node *node)
{
	return node ? node->disabled : NULL;
}
