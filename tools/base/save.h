/* SPDX-License-Identifier: GPL-2.0-only */
/* Writing a file, whole or not at all. */
#ifndef AUO_SAVE_H
#define AUO_SAVE_H

#include "base/util.h"

const char *path_target(const char *path);
const char *path_directory(const char *path);
int save_whole(const char *path, const void *data, size_t size, bool durable);

static inline int save_file(const char *path, const void *data, size_t size)
{
	return save_whole(path, data, size, true);
}

#endif
