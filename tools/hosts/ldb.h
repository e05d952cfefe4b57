/* SPDX-License-Identifier: GPL-2.0-only */
/* What the LDBs with a node for each channel share. */
#ifndef AUO_LDB_H
#define AUO_LDB_H

#include "hosts/host.h"

#define LDB_CHANNEL "lvds-channel"

bool ldb_has_channels(const struct dt_node *device);
void ldb_check(const struct panel *panel, const struct links *links);
const char *ldb_plan(struct plan *plan, u32 port);
const char *ldb_plan_both(struct plan *plan, const struct dt_node *second_device);

#endif
