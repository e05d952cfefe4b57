/* SPDX-License-Identifier: GPL-2.0-only */
/* One panel, and its power sequence in step with the host. */
#ifndef AUO_POWER_H
#define AUO_POWER_H

#include <drm/drm_panel.h>

#include "auo_board.h"
#include "auo_light.h"

/**
 * enum auo_state - how far the LCD is. VDD is held in all states but the first.
 * @AUO_OFF: the next link needs a whole power-up
 * @AUO_FOUND_ON: VDD was on at probe, so a bootloader's link may be running
 * @AUO_READY: VDD and the format pins are ready for a link, which may be running
 * @AUO_RUNNING: the host has said that it is
 */
enum auo_state {
	AUO_OFF,
	AUO_FOUND_ON,
	AUO_READY,
	AUO_RUNNING,
};

/**
 * struct auo_panel - one panel
 * @base: the DRM panel
 * @board: what the device tree says
 * @peer: its place among the panels of its card
 * @lvds_sel: LVDS_SEL, or NULL if the board straps it
 * @bit_sel: BITSEL, likewise
 * @off_timer: powers off at @off_at
 * @lock: protects the members below
 * @vdd: the LCD's rail
 * @light: the backlight
 * @state: how far the LCD is
 * @off_at: the end of the window that unprepare() opened, or 0
 * @had_link: a link has run since VDD rose, so t2's and t8's maxima no longer bind
 * @told_t2: the log says that t2's maximum was missed
 * @told_t8: likewise for t8
 * @halted: the system is going down, and nothing may be switched on again
 */
struct auo_panel {
	struct drm_panel base;
	struct auo_board board;
	struct auo_peer peer;
	struct gpio_desc *lvds_sel;
	struct gpio_desc *bit_sel;
	struct delayed_work off_timer;
	struct mutex lock; /* see above */
	struct auo_rail vdd;
	struct auo_light light;
	enum auo_state state;
	ktime_t off_at;
	bool had_link;
	bool told_t2;
	bool told_t8;
	bool halted;
};

static inline struct auo_panel *to_auo_panel(struct drm_panel *base)
{
	return container_of(base, struct auo_panel, base);
}

int auo_power_get(struct auo_panel *panel);
int auo_power_set_pins(struct auo_panel *panel, bool on);
void auo_power_settle(struct auo_panel *panel);

int auo_power_prepare(struct drm_panel *base);
int auo_power_enable(struct drm_panel *base);
int auo_power_disable(struct drm_panel *base);
int auo_power_unprepare(struct drm_panel *base);

#endif
