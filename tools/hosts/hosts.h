/* SPDX-License-Identifier: GPL-2.0-only */
/* The list of transmitters. */
#ifndef AUO_HOSTS_H
#define AUO_HOSTS_H

#include "hosts/host.h"

extern const struct host host_imx8mp_nxp;
extern const struct host host_imx8mp;
extern const struct host host_imx8qm_nxp;
extern const struct host host_imx8qm;
extern const struct host host_imx8qxp_nxp;
extern const struct host host_imx8qxp;
extern const struct host host_imx95;
extern const struct host host_imx6;
extern const struct host host_imx53;
extern const struct host host_am62;
extern const struct host host_am62_txes;
extern const struct host host_am62_ti;
extern const struct host host_am62p;
extern const struct host host_am62p_txes;
extern const struct host host_am62p_ti;
extern const struct host host_rcar;
extern const struct host host_stm32mp25;
extern const struct host host_rk3288_vendor;
extern const struct host host_rk3288;
extern const struct host host_rk3568;
extern const struct host host_sn65dsi84;
extern const struct host host_lt9211;
extern const struct host host_one_link;

const struct host *host_find(const struct dt_node *device);
const struct dt_node *host_twin(const struct host *host, const struct dt_node *device);
const char *host_names(void);

#endif
