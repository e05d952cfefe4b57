/* SPDX-License-Identifier: GPL-2.0-only */
/* auo-panel check: one file for each part of a board. */
#ifndef AUO_CHECK_H
#define AUO_CHECK_H

#include "dt.h"

#define VCOM_COMPATIBLE	"auo,p320hvn04.0-vcom"

struct panel {
	const struct dt_node *node;
	const struct auo_desc *desc;
	const struct auo_mapping *mapping;	/* NULL if it is wrong */
	struct auo_timing timing;		/* the preferred mode; clock 0 if it is wrong */
};

/* check.c */
int check_blob(const char *name, const void *blob, size_t size, bool json);
void report(const char *rule, const struct dt_node *node, const char *found, const char *allowed,
	    const char *symptom, const char *fix);
void check_enabled(const struct dt_node *node, const char *what);
const struct dt_node *check_supplier(const struct dt_node *node, const char *property);

const struct auo_desc *check_compatible(const struct dt_node *node);
void check_vcom(const struct dt_node *node);
void check_panel(struct panel *panel);
void check_rails(const struct panel *panel);
bool rail_is_switched(const struct dt_node *regulator);
void check_backlight(const struct panel *panel);
void check_links(const struct panel *panel);

/* check_clock.c */
const char *timing_fix(const struct auo_desc *desc, u32 khz);
void check_imx8mp_clock(const struct panel *panel, const struct dt_node *host);
void check_imx6_clock(const struct panel *panel, const struct dt_node *host);
void check_dsi_clock(const struct panel *panel, const struct dt_node *host);

#endif
