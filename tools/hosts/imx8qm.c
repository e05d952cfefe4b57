// SPDX-License-Identifier: GPL-2.0-only
/* NXP's i.MX8QM, under mainline's binding and under NXP's. Each of its LDBs has two links. */

#include "hosts/ldb.h"

static const char *plan(struct plan *plan)
{
	return ldb_plan_both(plan, plan->device);
}

const struct host host_imx8qm = {
	.compatibles = "fsl,imx8qm-ldb",
	.name = "i.MX8QM",
	.options = "DRM_IMX8QM_LDB, PHY_MIXEL_LVDS_PHY, and the display controller's own",
	.ports = 2,
	.outputs = { 1, 1 },
	.owner = "channel",
	.refuses_crossed = true,
	.plan = plan,
};

static const char *plan_nxp(struct plan *plan)
{
	return ldb_plan(plan, 1);
}

const struct host host_imx8qm_nxp = {
	.compatibles = "fsl,imx8qm-ldb fsl,imx8qm-ldb-nxp",
	.matches = ldb_has_channels,
	.name = "i.MX8QM under NXP's kernel",
	.options = "IMX_DPU_CORE, DRM_IMX_DPU, DRM_IMX8QM_LDB, PHY_MIXEL_LVDS",
	.ports = 1,
	.outputs = { 1 },
	.owner = LDB_CHANNEL,
	.check = ldb_check,
	.plan = plan_nxp,
};
