/* SPDX-License-Identifier: GPL-2.0-only */
/* What goes with the panel that is replaced. */
#ifndef AUO_RETIRE_H
#define AUO_RETIRE_H

#include "hosts/plan.h"
#include "overlay/request.h"

#define MAX_PIN_GROUPS 8

void retire_old(struct plan *plan, const struct request *request);
int retire_pin_groups(struct plan *plan, const struct request *request,
		      const struct dt_node *groups[MAX_PIN_GROUPS]);
const struct dt_node *remaining_user(const struct plan *plan, const struct dt_node *supplier,
				     const char *properties);

#endif
