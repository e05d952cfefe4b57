/* SPDX-License-Identifier: GPL-2.0-only */
/* Specifiers, such as <&gpio1 5 0>, and who claims which GPIO or PWM. */
#ifndef AUO_SPEC_H
#define AUO_SPEC_H

#include "dt/dt.h"

#define DT_MAX_ARGS	4
#define DT_GPIO_NAMES	"gpio gpios *-gpio *-gpios"

/* Bit 0 of the flags, for both GPIO_ACTIVE_LOW and PWM_POLARITY_INVERTED */
#define DT_INVERTED	1

struct dt_spec {
	const struct dt_node *provider;	/* NULL for an empty entry, <0> */
	u32 count;			/* how many arguments the provider takes */
	u32 args[DT_MAX_ARGS];		/* 0 where the property ends early */
	size_t end;			/* the cell after it */
};

struct dt_claim {
	const struct dt_node *node;
	const char *property;
	const struct dt_node *provider;
	bool is_pwm;
	u32 line;
	bool is_inverted;
	struct dt_claim *next;
};

bool dt_spec_next(const struct dt_node *node, const char *property, const char *cells,
		  struct dt_spec *spec);
struct dt_spec dt_spec_at(const struct dt_node *node, const char *property, const char *cells,
			  int index);
const char *dt_spec_text(const struct dt_spec *spec);
struct dt_spec dt_assigned_parent(const struct dt_node *node, u32 id);
u32 dt_assigned_rate(const struct dt_node *node, u32 id);

const char *dt_gpio_name(const struct dt_node *node, const char *function);
u32 dt_gpio_line(const struct dt_spec *spec);
bool dt_gpio_is_low(const struct dt_node *node, const char *property);
u32 dt_pwm_channel(const struct dt_spec *spec);
const struct dt_claim *dt_claims(const struct dt *dt);

#endif
