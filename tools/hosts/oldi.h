/* SPDX-License-Identifier: GPL-2.0-only */
/* What TI's display controllers share. */
#ifndef AUO_OLDI_H
#define AUO_OLDI_H

#include "hosts/host.h"

#define OLDI_PREPARE_FIRST "In tidss, run the bridges' pre_enable() before the CRTC is enabled, as Linux 7.3 does"

/* The fields of a struct host that no binding changes */
#define OLDI_HOST	.options = "DRM_TIDSS", .ports = 2, .refuses_crossed = true

/* With a node for each transmitter */
const struct dt_node *oldi_node(const struct dt_node *device, u32 number);
bool oldi_has_transmitters(const struct dt_node *device);
bool oldi_has_txes(const struct dt_node *device);
void oldi_check(const struct panel *panel, const struct links *links);
const char *oldi_plan(struct plan *plan);

/* With the controller's own ports, as TI once had it */
void oldi_check_ports(const struct panel *panel, const struct links *links);
const char *oldi_plan_ports(struct plan *plan);

#endif
