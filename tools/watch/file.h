/* SPDX-License-Identifier: GPL-2.0-only */
/* A file that is only ever replaced whole, and whose troubles are told once. */
#ifndef AUO_FILE_H
#define AUO_FILE_H

#include "base/util.h"

struct file {
	char *path;
	char *trouble;	/* what was last said of it; NULL once it has been written */
};

int file_init(struct file *file, const char *path, const char *option);
void file_free(struct file *file);
bool file_trouble(struct file *file, const char *trouble);
bool file_replace(struct file *file, bool durable, void (*print)(FILE *, const void *),
		  const void *data);

#endif
