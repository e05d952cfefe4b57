/* SPDX-License-Identifier: GPL-2.0-only */
/* What a host is given for "overlay", and the steps from which it builds its nodes. */
#ifndef AUO_PLAN_H
#define AUO_PLAN_H

#include "dt/graph.h"
#include "dt/patch.h"
#include "dt/spec.h"

#define ODD	"dual-lvds-odd-pixels"
#define EVEN	"dual-lvds-even-pixels"

struct plan {
	struct patch patch;
	const struct auo_desc *desc;
	const struct auo_mapping *mapping;
	const struct dt_node *device;	/* the transmitter; of a pair, the first */
	const struct dt_node *twin;	/* the second of a pair */
	u32 khz;			/* the pixel clock, which the host may change */
	bool khz_is_given;		/* unless the user chose it */
	u32 millihz;			/* the frame rate, if the user chose one */
	struct patch_node *outputs[AUO_LINKS];	/* set by plan_output() */
	const char *reminders;		/* lines for the user */
};

/* One entry of "assigned-clocks". A parent or rate of 0 is left alone. */
struct clock_wish {
	u32 id;
	u32 parent;
	u32 rate;
};

struct patch_node *plan_at(struct plan *plan, const struct dt_node *node);
struct patch_node *plan_new(struct plan *plan, const char *name, const char *label);
struct patch_node *plan_regulator(struct plan *plan, const char *name, const char *comment);
void plan_remind(struct plan *plan, const char *line);

bool plan_is_off(const struct plan *plan, const struct dt_node *node);
bool plan_enable(struct plan *plan, const struct dt_node *node);
void plan_disable(struct plan *plan, const struct dt_node *node, const char *why);
void plan_replace(struct plan *plan, const struct dt_node *port);

struct patch_node *plan_numbered(struct patch_node *parent, const char *name, u32 number);
struct patch_node *plan_port(struct plan *plan, const struct dt_node *owner, u32 number);
struct patch_node *plan_only_port(struct plan *plan, const struct dt_node *owner);
struct patch_node *plan_endpoint(struct patch_node *port, const char *label);
void plan_link(struct patch_node *a, struct patch_node *b);
void plan_output(struct plan *plan, const struct dt_node *owner, u32 number);

void plan_append_spec(struct patch_node *node, const char *property, const struct dt_spec *spec);
void plan_clocks(struct plan *plan, const struct dt_node *node, const struct dt_node *provider,
		 const struct clock_wish *wishes, int count, const char *comment);

#endif
