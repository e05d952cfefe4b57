/* SPDX-License-Identifier: GPL-2.0-only */
/* The text of the state file: a record for each panel. */
#ifndef AUO_RECORDS_H
#define AUO_RECORDS_H

#include "watch/hours.h"

enum health { SOUND, DAMAGED, FOREIGN };

struct record {
	struct hours hours;
	struct record *next;
};

enum health records_parse(FILE *in, struct record **records);
void records_print(FILE *out, const void *records);

#endif
