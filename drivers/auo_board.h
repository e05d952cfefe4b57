/* SPDX-License-Identifier: GPL-2.0-only */
/* What the device tree says, held against the datasheet. Touches no hardware. */
#ifndef AUO_BOARD_H
#define AUO_BOARD_H

#include <drm/drm_connector.h>
#include <video/display_timing.h>

#include "auo_seq.h"
#include "auo_timing.h"

/**
 * struct auo_board - one panel on one board
 * @seq: the model, and how its backlight is wired
 * @mapping: from "data-mapping"
 * @orientation: from "rotation"
 * @modes: the modes to offer, the preferred one first
 * @num_modes: their number
 * @flags: signal polarities, from "panel-timing"
 */
struct auo_board {
	struct auo_seq seq;
	const struct auo_mapping *mapping;
	enum drm_panel_orientation orientation;
	struct auo_timing modes[AUO_MAX_MODES];
	unsigned int num_modes;
	enum display_flags flags;
};

int auo_board_parse(struct auo_board *board, struct device *dev, const struct auo_desc *desc);
void auo_board_warn(const struct auo_board *board, struct device *dev);

#endif
