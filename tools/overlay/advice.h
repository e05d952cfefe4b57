/* SPDX-License-Identifier: GPL-2.0-only */
/* What to do about a finding, in terms of the command line. */
#ifndef AUO_ADVICE_H
#define AUO_ADVICE_H

#include "hosts/host.h"

const char *advice_option(const struct dt_node *node, const char *property);
void advice_give(const struct plan *plan, const struct host *host, const struct dt_node *panel);

#endif
