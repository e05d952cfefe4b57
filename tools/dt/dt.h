/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Reading a device tree that may hold anything. All memory is kept, and every
 * function takes a NULL node for one that has nothing.
 */
#ifndef AUO_DT_H
#define AUO_DT_H

#include "base/util.h"

#define DT_MAX_BYTES	(16 << 20)
#define DT_MAX_DEPTH	64

struct dt_node {
	const struct dt *dt;
	int offset;
	u32 phandle;
	const char *name;
	struct dt_node *parent, *child, *sibling;
	const struct dt_node *disabled;	/* see dt_disabled() */
};

struct dt {
	const void *blob;
	struct dt_node *nodes;		/* in the order of the source */
	struct dt_node **by_phandle;
	size_t count;
};

const char *dt_index(struct dt *dt, const void *blob);
const char *dt_printable(const char *string);
bool dt_name_matches(const char *name, const char *patterns);

/* Names. These need a node. */
const char *dt_path(const struct dt_node *node);
const char *dt_label(const struct dt_node *node);
const char *dt_reference(const struct dt_node *node);
bool dt_is_named(const struct dt_node *node, const char *name);
const char *dt_next_property(const struct dt_node *node, int *cursor);

/* Properties */
bool dt_has(const struct dt_node *node, const char *property);
bool dt_same(const struct dt_node *a, const struct dt_node *b, const char *property);
size_t dt_count(const struct dt_node *node, const char *property);
u32 dt_cell(const struct dt_node *node, const char *property, size_t index);
const char *dt_string(const struct dt_node *node, const char *property, int index);
bool dt_is(const struct dt_node *node, const char *compatible);
bool dt_matches(const struct dt_node *node, const char *patterns);

/* Other nodes */
struct dt_node *dt_child(const struct dt_node *node, const char *name);
const struct dt_node *dt_find(const struct dt *dt, const char *name);
const struct dt_node *dt_search(const struct dt *dt, const char *patterns,
				const struct dt_node *except);
struct dt_node *dt_follow(const struct dt_node *node, const char *property, size_t index);
const struct dt_node *dt_device(const struct dt_node *node);
const struct dt_node *dt_disabled(const struct dt_node *node);

#endif
