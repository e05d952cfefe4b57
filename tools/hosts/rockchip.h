/* SPDX-License-Identifier: GPL-2.0-only */
/* What Rockchip's transmitters share. */
#ifndef AUO_ROCKCHIP_H
#define AUO_ROCKCHIP_H

#include "hosts/host.h"

#define ROCKCHIP_OPTIONS "DRM_ROCKCHIP, ROCKCHIP_LVDS"

bool rockchip_is_dual(const struct dt_node *device);
void rockchip_check_dual(const struct dt_node *device);
void rockchip_check_device(const struct dt_node *device);

/* An input is an endpoint of the transmitter, and leads to a video port. @plan may be NULL. */
const struct dt_node *rockchip_next_input(const struct dt_node *device,
					  const struct dt_node *input);
bool rockchip_is_used(const struct plan *plan, const struct dt_node *port);
void rockchip_check_inputs(const struct dt_node *device);
void rockchip_plan_device(struct plan *plan, const struct dt_node *device);
const struct dt_node *rockchip_choose_input(const struct plan *plan,
					    int (*rank)(const struct plan *plan,
							const struct dt_node *input));
void rockchip_plan_input(struct plan *plan, const struct dt_node *input);

/* For a pixel clock that is divided from a PLL of a fixed rate */
u32 rockchip_divided(u32 pll_khz, u32 khz);
void rockchip_check_divided(const struct panel *panel, const struct dt_node *node, u32 pll_khz,
			    const char *fix);
u32 rockchip_solve(const struct auo_desc *desc, u32 pll_khz, u32 millihz);
void rockchip_plan_divided(struct plan *plan, u32 pll_khz);

#endif
