/* SPDX-License-Identifier: GPL-2.0-only */
/* Register models for mainline's display drivers. See Documentation/real-hosts.md. */
#ifndef VB_SOC_H
#define VB_SOC_H

#include <linux/bitfield.h>
#include <linux/bits.h>
#include <linux/hrtimer.h>
#include <linux/kernel.h>
#include <linux/list.h>
#include <linux/media-bus-format.h>
#include <linux/spinlock.h>

/* A memory-mapped register's index in vb_chip.regs */
#define VB_MMIO(offset)		((offset) / 4)

/* Which pixels the first link carries. The odd ones begin with the leftmost. */
enum vb_pixels { VB_ALL_PIXELS, VB_ODD_PIXELS, VB_EVEN_PIXELS };

/**
 * struct vb_link - what the registers say is on the LVDS cable
 * @scanning: the display controller sends frames
 * @khz: the pixel clock; the SoC's display clock, unless a chip knows better
 * @hactive: pixels in a line
 * @htotal: the same, with blanking
 * @vactive: lines in a frame
 * @vtotal: the same, with blanking
 * @outputs: how many links are driven, with or without frames
 * @pads_off: their pads have no power, whatever @outputs says
 * @format: the links' MEDIA_BUS_FMT_*, or 0 if they differ
 * @pixels: how a line is shared out
 */
struct vb_link {
	bool scanning;
	u32 khz;
	u32 hactive;
	u32 htotal;
	u32 vactive;
	u32 vtotal;
	u32 outputs;
	bool pads_off;
	u32 format;
	enum vb_pixels pixels;
};

struct device_node;
struct vb_chip;

/**
 * struct vb_model - how a chip differs from plain memory
 * @compatible: the real chip's, in the device tree
 * @reset: set the registers that are not zero after a reset
 * @bootloader: set the bits that a bootloader's picture leaves on
 * @write: act on a write, and return what the register is to hold
 * @frame: a frame has ended; return a mask of the SoC's interrupts to raise
 * @sense: fill in the chip's part of the link
 *
 * Every hook is optional, and runs under the SoC's lock.
 */
struct vb_model {
	const char *compatible;
	void (*reset)(struct vb_chip *chip);
	void (*bootloader)(struct vb_chip *chip);
	u32 (*write)(struct vb_chip *chip, unsigned int reg, u32 value);
	unsigned long (*frame)(struct vb_chip *chip);
	void (*sense)(const struct vb_chip *chip, struct vb_link *link);
};

struct vb_chip {
	struct list_head node;
	struct vb_soc *soc;
	const struct vb_model *model;
	u32 *regs;
	unsigned int num_regs;
	u32 reset_line;
	bool running; /* for a controller that finishes its frame before it stops */
};

struct vb_soc {
	struct device *dev;
	struct vb_connector *conn;
	struct irq_domain *irqs;
	bool boot_picture;
	struct clk_hw *display_clock;
	spinlock_t lock; /* protects the rest, and every chip */
	struct list_head chips;
	struct vb_link link;
	u64 frame_ns;
	struct hrtimer frame_timer;
};

/* link.c */
void vb_link_init(struct vb_soc *soc);
void vb_link_update(struct vb_soc *soc);
void vb_link_add_output(struct vb_link *link, bool bits24, bool jeida);

/* chip.c */
void vb_chip_add(struct vb_soc *soc, struct vb_chip *chip);
void vb_chip_clear(struct vb_chip *chip);
void vb_chip_reset(struct vb_chip *chip);
void vb_chip_write(struct vb_chip *chip, unsigned int reg, u32 value);

/* chips/ */
extern const struct vb_model vb_am62_dss;
extern const struct vb_model vb_am62_oldi_pads;
extern const struct vb_model vb_imx6q_gpr;
extern const struct vb_model vb_imx6q_ipu;
extern const struct vb_model vb_imx8mp_blk_ctrl;
extern const struct vb_model vb_imx8mp_ccm;
extern const struct vb_model vb_imx8mp_lcdif;
extern const struct vb_model vb_lt9211;
extern const struct vb_model vb_rcar_du;
extern const struct vb_model vb_rcar_lvds;
extern const struct vb_model vb_rcar_pwm;
extern const struct vb_model vb_rk3288_grf;
extern const struct vb_model vb_rk3288_vop;
extern const struct vb_model vb_sn65dsi84;
extern const struct vb_model vb_stm32_ltdc;
extern const struct vb_model vb_stm32_lvds;
extern struct platform_driver vb_imx8mp_ccm_driver;
extern struct platform_driver vb_rcar_vsp_driver;

/* models.c */
const struct vb_model *vb_model_find(const struct device_node *np);

/* mmio.c */
int vb_mmio_add(struct vb_soc *soc);

/* bridge.c */
struct vb_bridge *vb_bridge_create(struct vb_soc *soc);
int vb_bridge_register(struct vb_bridge *bridge);

/* clocks.c */
int vb_clocks_add(struct vb_soc *soc);

#endif
