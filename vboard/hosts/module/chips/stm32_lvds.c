// SPDX-License-Identifier: GPL-2.0-only
/*
 * The STM32MP25's LVDS transmitter, for stm's lvds. Each link has a PHY with a
 * PLL, which makes the pixel clock too. A PHY whose PLL runs is taken to send
 * nothing until the transmitter is on.
 */

#include "../soc.h"

#define LVDS_CR			VB_MMIO(0x00)
#define  LVDS_ON		BIT(0)
#define  LVDS_TWO_LINKS		BIT(5)
#define  LVDS_ODD_FIRST		BIT(6)
/* The first bit that the fourth data lane sends after its spare one */
#define LVDS_LANE4_MAP		VB_MMIO(0x24)
#define  LVDS_LANE4_BIT		GENMASK(9, 5)
#define  LVDS_BLUE(bit)		(16 + (bit))

#define PHY_REGS(n)		VB_MMIO(0x1000 + 0x100 * (n))
#define PHY_PLLCR1		VB_MMIO(0xc0)
#define  PHY_PLL_ON		BIT(0)
#define PHY_PLLCR2		VB_MMIO(0xc4)
#define PHY_PLLSR		VB_MMIO(0xc8)
#define  PHY_PLL_LOCKED		BIT(0)
#define PHY_PLLSDCR1		VB_MMIO(0xcc)

/* As in stm32mp25.dtsi */
#define PHY_REF_KHZ		27000

static void stm_lvds_reset(struct vb_chip *chip)
{
	int n;

	for (n = 0; n < 2; n++)
		chip->regs[PHY_REGS(n) + PHY_PLLSR] = PHY_PLL_LOCKED;
}

static void stm_lvds_bootloader(struct vb_chip *chip)
{
	int n;

	chip->regs[LVDS_CR] = LVDS_ON | LVDS_TWO_LINKS | LVDS_ODD_FIRST;
	chip->regs[LVDS_LANE4_MAP] = FIELD_PREP(LVDS_LANE4_BIT, LVDS_BLUE(7));
	for (n = 0; n < 2; n++)
		chip->regs[PHY_REGS(n) + PHY_PLLCR1] = PHY_PLL_ON;
}

static void stm_lvds_sense(const struct vb_chip *chip, struct vb_link *link)
{
	u32 cr = chip->regs[LVDS_CR], bit = FIELD_GET(LVDS_LANE4_BIT, chip->regs[LVDS_LANE4_MAP]);
	int links = cr & LVDS_TWO_LINKS ? 2 : 1, n;

	for (n = 0; n < links; n++) {
		const u32 *phy = chip->regs + PHY_REGS(n);
		u32 divisor = 7 * upper_16_bits(phy[PHY_PLLCR2]) * lower_16_bits(phy[PHY_PLLCR2]);

		if (!(phy[PHY_PLLCR1] & PHY_PLL_ON))
			continue;

		if (divisor)
			link->khz = links * PHY_REF_KHZ * phy[PHY_PLLSDCR1] / divisor;
		if (cr & LVDS_ON)
			vb_link_add_output(link, bit == LVDS_BLUE(7) || bit == LVDS_BLUE(1),
					   bit == LVDS_BLUE(1));
	}

	if (links == 2)
		link->pixels = cr & LVDS_ODD_FIRST ? VB_ODD_PIXELS : VB_EVEN_PIXELS;
}

const struct vb_model vb_stm32_lvds = {
	.compatible = "st,stm32mp25-lvds",
	.reset = stm_lvds_reset,
	.bootloader = stm_lvds_bootloader,
	.sense = stm_lvds_sense,
};
