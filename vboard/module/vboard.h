/* SPDX-License-Identifier: GPL-2.0-only */
/* The virtual board stands in for hardware alone. See Documentation/testing.md. */
#ifndef VBOARD_H
#define VBOARD_H

#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/platform_device.h>
#include <linux/pwm.h>
#include <linux/spinlock.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>

/* Everything that is recorded. The GPIO lines come first, as in vboard/dts/panel.dtso. */
enum vb_signal {
	VB_VDD_EN,
	VB_VDDB_EN,
	VB_VBLON,
	VB_LVDS_SEL,
	VB_BIT_SEL,
	VB_WP,
	VB_DET,
	VB_NUM_LINES,
	VB_VDD = VB_NUM_LINES,
	VB_VDDB,
	VB_PDIM,
	VB_PDIM_PERIOD_NS,
	VB_PDIM_HIGH_NS,
	VB_LVDS,
	VB_PIXEL_KHZ,
	VB_HACTIVE,
	VB_HTOTAL,
	VB_VACTIVE,
	VB_VTOTAL,
	VB_BUS_FORMAT,
	VB_BUS_FLAGS,
	VB_BPC,
	VB_VCOM_DAC,
	VB_VCOM_STORED,
	VB_VCOM_WRITES,
	VB_VCOM_ABUSE,
	VB_WAKES,
	VB_NUM_SIGNALS
};

struct vb_rail {
	struct vb_connector *conn;
	enum vb_signal good;
	u32 rise_us;
	struct hrtimer timer;
};

/* The VCOM chip; the members from "dead" on are knobs in debugfs. */
struct vb_vcom {
	ktime_t last_step;
	ktime_t silent_until;
	ktime_t writing_until;
	u8 index;
	bool noise;
	bool dead;
	bool worn;
	bool wp_guards_all;
	u32 start_ms;
	u32 write_ms;
	u32 shortest_pause_us;
};

/* A panel's cables and what is behind them. */
struct vb_connector {
	struct device *dev;
	u32 slot;
	struct dentry *debugfs;
	spinlock_t lock; /* protects value, the timers and vcom */
	u32 value[VB_NUM_SIGNALS];
	struct vb_rail vdd;
	struct vb_rail vddb;
	struct gpio_chip gpio;
	unsigned long outputs;
	unsigned long written; /* the level that this kernel last gave each */
	struct pwm_state pwm;
	struct hrtimer pwm_timer;
	struct hrtimer det_timer;
	ktime_t lit_since;
	bool det_unmasked;
	bool backlight_dead;
	bool det_low_when_dark;
	struct vb_vcom vcom;
	bool kexec;
	bool open_cell;
	bool vblon_open;
	bool wp_strapped_high;
	struct drm_device *late_shutdown;
	/* Those who listen to the wires */
	void (*det_edge)(struct vb_connector *conn);
	void (*vcom_edge)(struct vb_connector *conn, enum vb_signal signal);
};

/* From the bottom up */
enum { VB_PRIMARY, VB_OVERLAY, VB_CURSOR, VB_NUM_PLANES };

/*
 * A display controller's CRTC and planes. It records each mode on @conn. The
 * hooks are optional: @start runs before the first frame, and @stop while
 * there are still frames to wait for.
 */
struct vb_pipe {
	struct vb_connector *conn;
	void (*start)(struct vb_pipe *pipe, const struct drm_display_mode *mode);
	void (*stop)(struct vb_pipe *pipe);
	bool video_planes; /* they take what a video player uses, and rotate */
	bool needs_primary; /* it cannot run without its primary plane */
	u32 pll_khz; /* the only pixel clock that it can make, or 0 */
	struct drm_plane planes[VB_NUM_PLANES];
	struct drm_crtc crtc;
	struct hrtimer vblank_timer;
	ktime_t first_vblank;
	u64 frame_ns;
	bool vblank_on;
};

/* A pipe, with an LVDS transmitter unless the graph leads to a bridge */
struct vb_output {
	struct vb_pipe pipe;
	struct device_node *np;
	struct drm_panel *panel;
	struct regulator *vcc;
	bool prepared_early;
	struct drm_encoder encoder;
	struct drm_connector connector;
};

/* record.c */
extern struct dentry *vb_debugfs;
void vb_record_init(void);
void vb_record(u32 slot, const char *name, u32 value);
int vb_operation(const char *kind, const char *name);

/* wires.c */
extern const char * const vb_signal_names[VB_NUM_SIGNALS];
void vb_wires_init(struct vb_connector *conn);
struct vb_connector *vb_connector_of(struct device_node *node);
struct vb_connector *vb_connector_get(struct device *dev);
void vb_set_locked(struct vb_connector *conn, enum vb_signal signal, u32 value);
void vb_set(struct vb_connector *conn, enum vb_signal signal, u32 value);

/* gpio.c */
int vb_gpio_add(struct vb_connector *conn);

/* pwm.c */
int vb_pwm_add(struct vb_connector *conn);

/* vcom.c */
void vb_vcom_add(struct vb_connector *conn);
int vb_vcom_message(struct vb_connector *conn, struct i2c_msg *msg, bool first);

/* hibernate.c */
void vb_hibernate_init(void);

/* crtc.c */
int vb_pipe_add(struct drm_device *drm, struct vb_pipe *pipe);

/* output.c */
int vb_output_add(struct drm_device *drm, struct vb_output *output, struct device_node *np);
void vb_output_show(struct vb_output *output);
void vb_output_hide(struct vb_output *output);

/* plane.c */
int vb_planes_add(struct drm_device *drm, struct vb_pipe *pipe);
extern const struct file_operations vb_frame_fops;

extern struct platform_driver vb_backlight_driver;
extern struct platform_driver vb_connector_driver;
extern struct platform_driver vb_host_driver;
extern struct platform_driver vb_i2c_driver;
extern struct platform_driver vb_load_driver;
extern struct platform_driver vb_regulator_driver;

#endif
