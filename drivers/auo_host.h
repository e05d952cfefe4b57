/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef AUO_HOST_H
#define AUO_HOST_H

struct device;

void auo_host_link(struct device *panel, struct device *drm);

#endif
