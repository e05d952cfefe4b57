/* SPDX-License-Identifier: GPL-2.0-only */
/* A timing, written for a device tree and in the datasheet's terms. */
#ifndef AUO_FIGURES_H
#define AUO_FIGURES_H

#include "base/util.h"

bool parse_refresh(const char *word, u32 *millihz);
bool solve_any_rate(const struct auo_desc *desc, u32 khz, struct auo_timing *t);
bool solve_rate(const struct auo_desc *desc, u32 khz, u32 millihz, struct auo_timing *t);
double timing_hz(const struct auo_timing *t);
const char *timing_fix(const struct auo_desc *desc, u32 khz);
u32 pwm_period_ns(const struct auo_blu *blu);
const char *timing_properties(const struct auo_timing *t, u64 clock_hz, const char *separator);
void figures_print(const struct auo_desc *desc, const struct auo_timing *t, const char *indent);
void figures_json(const struct auo_timing *t);

#endif
