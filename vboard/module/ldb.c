// SPDX-License-Identifier: GPL-2.0-only
/* The i.MX8MP registers that mainline's fsl-ldb bridge writes. */

#include <linux/mfd/syscon.h>
#include <linux/of_platform.h>
#include <linux/regmap.h>

#include "vboard.h"

#define VB_REG_LDB_CTRL		0x5c
#define VB_REG_LVDS_CTRL	0x128
#define  VB_LVDS_CHANNELS	GENMASK(1, 0)

static int vb_ldb_write(void *conn, unsigned int reg, unsigned int value)
{
	if (reg == VB_REG_LDB_CTRL)
		vb_set(conn, VB_LDB_CTRL, value);
	else if (reg == VB_REG_LVDS_CTRL)
		vb_set(conn, VB_LVDS, (value & VB_LVDS_CHANNELS) == VB_LVDS_CHANNELS);

	return 0;
}

static const struct regmap_config vb_ldb_config = {
	.reg_bits = 32,
	.val_bits = 32,
	.reg_stride = 4,
	.reg_write = vb_ldb_write,
};

static int vb_ldb_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct vb_connector *conn = vb_connector_get(dev);
	struct regmap *regmap;

	if (IS_ERR(conn))
		return PTR_ERR(conn);

	regmap = devm_regmap_init(dev, NULL, conn, &vb_ldb_config);
	if (IS_ERR(regmap))
		return PTR_ERR(regmap);

	return of_syscon_register_regmap(dev->of_node, regmap) ?: devm_of_platform_populate(dev);
}

static const struct of_device_id vb_ldb_match[] = {
	{ .compatible = "vboard,ldb-registers" },
	{ }
};

struct platform_driver vb_ldb_driver = {
	.probe = vb_ldb_probe,
	.driver = {
		.name = "vboard-ldb",
		.of_match_table = vb_ldb_match,
		.suppress_bind_attrs = true,
	},
};
