// SPDX-License-Identifier: GPL-2.0-only
/* The STM32MP25's display controller, for stm-drm. */

#include "../soc.h"

#define LTDC_IDR		VB_MMIO(0x00)
#define LTDC_LCR		VB_MMIO(0x04)
#define LTDC_BPCR		VB_MMIO(0x0c)
#define LTDC_AWCR		VB_MMIO(0x10)
#define LTDC_TWCR		VB_MMIO(0x14)
#define LTDC_GCR		VB_MMIO(0x18)
#define  LTDC_ON		BIT(0)
#define LTDC_GC2R		VB_MMIO(0x20)
#define  LTDC_BUS_OF_8_BYTES	(3 << 4)
#define LTDC_IER		VB_MMIO(0x34)
#define LTDC_ISR		VB_MMIO(0x38)
#define LTDC_ICR		VB_MMIO(0x3c)
#define  LTDC_LINE		BIT(0)

/* A driver that does not know this chip is shown the one older version that reaches 150 MHz. */
#ifdef AUO_HAVE_HWVER_40101
#define LTDC_VERSION		0x040101
#else
#define LTDC_VERSION		0x020101
#endif

static void ltdc_reset(struct vb_chip *chip)
{
	chip->regs[LTDC_IDR] = LTDC_VERSION;
	chip->regs[LTDC_LCR] = 1;
	chip->regs[LTDC_GC2R] = LTDC_BUS_OF_8_BYTES;
}

static void ltdc_bootloader(struct vb_chip *chip)
{
	chip->regs[LTDC_GCR] = LTDC_ON;
}

static u32 ltdc_write(struct vb_chip *chip, unsigned int reg, u32 value)
{
	if (reg == LTDC_ICR)
		chip->regs[LTDC_ISR] &= ~value;

	return value;
}

static unsigned long ltdc_frame(struct vb_chip *chip)
{
	chip->regs[LTDC_ISR] |= LTDC_LINE;

	return chip->regs[LTDC_IER] & LTDC_LINE ? BIT(0) : 0;
}

/* Each register holds the last pixel, and the last line, of a part of the frame. */
static void ltdc_sense(const struct vb_chip *chip, struct vb_link *link)
{
	u32 porch = chip->regs[LTDC_BPCR], active = chip->regs[LTDC_AWCR];
	u32 total = chip->regs[LTDC_TWCR];

	link->scanning = chip->regs[LTDC_GCR] & LTDC_ON;
	link->hactive = upper_16_bits(active) - upper_16_bits(porch);
	link->htotal = upper_16_bits(total) + 1;
	link->vactive = lower_16_bits(active) - lower_16_bits(porch);
	link->vtotal = lower_16_bits(total) + 1;
}

const struct vb_model vb_stm32_ltdc = {
	.compatible = "st,stm32mp255-ltdc",
	.reset = ltdc_reset,
	.bootloader = ltdc_bootloader,
	.write = ltdc_write,
	.frame = ltdc_frame,
	.sense = ltdc_sense,
};
