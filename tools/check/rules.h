/* SPDX-License-Identifier: GPL-2.0-only */
/* The rules of auo-panel check: one file for each part of a board. */
#ifndef AUO_RULES_H
#define AUO_RULES_H

#include "check/supply.h"
#include "hosts/host.h"

#define VCOM_COMPATIBLE	"auo,p320hvn04.0-vcom"
#define VCOM_ADDRESS	0x74

/* Added to the lowest duty, in 0.01 %, for a PWM that rounds down */
#define DUTY_MARGIN	20

const struct auo_desc *check_compatible(const struct dt_node *node);
void check_vcom(const struct dt_node *node);
void check_panel(struct panel *panel);
void check_leftovers(const struct panel *panel);
void check_rails(const struct panel *panel);
void check_backlight(const struct panel *panel);
void check_pins(const struct panel *panel);
void check_links(const struct panel *panel);
void check_needs(const struct dt_node *node);
void check_pipeline(const struct panel *panel, const struct links *links);

#endif
