/* SPDX-License-Identifier: GPL-2.0-only */
/* What every command shares. */
#ifndef AUO_PANEL_H
#define AUO_PANEL_H

#include <linux/kernel.h>
#include <stdlib.h>
#include <string.h>

#include "auo_timing.h"

enum {
	EXIT_CLEAN,
	EXIT_FINDING,	/* something is wrong with the board, or cannot be done */
	EXIT_INPUT,	/* the command line or a file is unusable */
};

/* The command line. An option that was not given is NULL. */
struct args {
	const char *words[2];
	const char *clock;
	const char *refresh;
	const char *panel;
	const char *seconds;
	bool json;
};

int cmd_check(const struct args *args);
int cmd_list(const struct args *args);
int cmd_pattern(const struct args *args);
int cmd_status(const struct args *args);
int cmd_timing(const struct args *args);
int cmd_vcom(const struct args *args);

/* util.c */
__printf(2, 3) int fail(int status, const char *format, ...);
__printf(1, 2) char *text(const char *format, ...);
void *keep(void *memory);
void free_kept(void);
bool parse_number(const char *word, double *number, const char **rest);
const struct auo_desc *model_find(const char *name);
int model_unknown(const char *name);
const char *model_compatible(const struct auo_desc *desc);
int signals_open(void);

/* json.c: a key is NULL for the outermost value and for the items of an array. */
void json_open(const char *key, char bracket);
void json_close(char bracket);
void json_string(const char *key, const char *value);
void json_number(const char *key, double value);
void json_bool(const char *key, bool value);

/* figures.c */
const char *timing_properties(const struct auo_timing *t, u64 clock_hz, const char *separator);
void figures_print(const struct auo_desc *desc, const struct auo_timing *t, const char *indent);
void figures_json(const struct auo_timing *t);

#endif
