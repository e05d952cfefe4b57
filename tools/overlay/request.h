/* SPDX-License-Identifier: GPL-2.0-only */
/* What the user asks of "overlay": as typed, and as nodes of the tree. */
#ifndef AUO_REQUEST_H
#define AUO_REQUEST_H

#include "dt/spec.h"

enum gpio_role { GPIO_VBLON, GPIO_DET, GPIO_LVDS_SEL, GPIO_BIT_SEL, GPIO_WP, NUM_GPIOS };

/* A regulator of the tree, or else a GPIO; neither if the rail is not wired */
struct rail_source {
	const struct dt_node *regulator;
	struct dt_spec gpio;
	bool low;
};

/* What was not given is NULL, 0, or a specifier with no provider. */
struct request {
	const struct auo_desc *desc;
	const struct auo_mapping *mapping;
	struct rail_source vdd, vddb;
	u32 vdd_fall_ms;
	struct dt_spec gpios[NUM_GPIOS];
	struct dt_spec pwm;		/* its period is still 0 */
	const struct dt_node *vcom;
	const struct dt_node *pinctrl;
	const struct dt_node *host;
	const char *patched;
	u32 rotation;
	u32 khz;
	u32 millihz;
};

/* The value of an option, by its long name; or NULL */
typedef const char *(*option_fn)(const void *context, const char *name);

int request_parse(struct request *request, const struct dt *dt, option_fn option,
		  const void *context);

#endif
