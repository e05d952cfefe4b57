// SPDX-License-Identifier: GPL-2.0-only
/* Every chip that has a model. */

#include <linux/of.h>

#include "soc.h"

static const struct vb_model * const vb_models[] = {
	&vb_am62_dss,
	&vb_am62_oldi_pads,
	&vb_imx6q_gpr,
	&vb_imx6q_ipu,
	&vb_imx8mp_blk_ctrl,
	&vb_imx8mp_ccm,
	&vb_imx8mp_lcdif,
	&vb_lt9211,
	&vb_rcar_du,
	&vb_rcar_lvds,
	&vb_rcar_pwm,
	&vb_rk3288_grf,
	&vb_rk3288_vop,
	&vb_sn65dsi84,
	&vb_stm32_ltdc,
	&vb_stm32_lvds,
};

const struct vb_model *vb_model_find(const struct device_node *np)
{
	int i;

	for (i = 0; i < ARRAY_SIZE(vb_models); i++)
		if (of_device_is_compatible(np, vb_models[i]->compatible))
			return vb_models[i];

	return NULL;
}
