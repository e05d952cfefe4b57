// SPDX-License-Identifier: GPL-2.0-only
/* Transmitters that cannot drive these panels. */

#include "hosts/host.h"

#define NXP		"fsl,imx6sx-ldb fsl,imx93-ldb fsl,imx93-ldb-nxp fsl,imx94-ldb "
#define ROCKCHIP	"rockchip,px30-lvds rockchip,rk3126-lvds rockchip,rk3368-lvds rockchip,rk356[28]-lvds "
#define OTHER_SOCS	"renesas,r8a*-lvds allwinner,sun*i-*-tcon* microchip,sam9x75-lvds ti,am65x-dss ti,am62p*-dss "
#define CHIPS		"ti,sn65dsi83 ti,sn75lvds83 ti,ds90c185 thine,thc63lvdm83d onnn,fin3385"

/* The entries of the R-Car, RK3568 and AM62P come first, and take those that have two links. */
const struct host host_one_link = {
	.compatibles = NXP ROCKCHIP OTHER_SOCS CHIPS,
};
