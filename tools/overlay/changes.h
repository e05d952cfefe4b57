/* SPDX-License-Identifier: GPL-2.0-only */
/* What the result does to the board's own nodes. */
#ifndef AUO_CHANGES_H
#define AUO_CHANGES_H

#include "hosts/plan.h"

void changes_remind(struct plan *plan, const struct dt *result);

#endif
