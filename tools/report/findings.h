/* SPDX-License-Identifier: GPL-2.0-only */
/* What is wrong with a tree, collected to be printed. */
#ifndef AUO_FINDINGS_H
#define AUO_FINDINGS_H

#include "dt/dt.h"

struct finding {
	const char *rule;
	const struct dt_node *node;
	const char *found;
	const char *allowed;
	const char *symptom;
	const char *fix;
	bool is_doubt;		/* see doubt() */
	const char *advice;	/* printed in place of @fix, where no line can be written */
	struct finding *next;
};

void findings_reset(void);
void findings_add_doubts(void);
struct finding *findings_first(void);
bool findings_has(const char *rule, const struct dt_node *node);
int findings_count(void);
int notes_count(void);
void findings_print(FILE *file);
void findings_json(void);

void report(const char *rule, const struct dt_node *node, const char *found, const char *allowed,
	    const char *symptom, const char *fix);
void note(const char *rule, const struct dt_node *node, const char *found, const char *allowed,
	  const char *symptom, const char *fix);
void doubt(const char *rule, const struct dt_node *node, const char *found, const char *allowed,
	   const char *symptom, const char *fix);
void check_enabled(const struct dt_node *node, const char *what);
const struct dt_node *check_supplier(const struct dt_node *node, const char *property);

#endif
