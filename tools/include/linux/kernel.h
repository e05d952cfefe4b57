/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef AUO_LINUX_KERNEL_H
#define AUO_LINUX_KERNEL_H

#include <stdio.h>
#include <sys/param.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define DIV_ROUND_UP(n, d)	howmany(n, d)
#define min(a, b)		MIN(a, b)
#define max(a, b)		MAX(a, b)
#define __printf(a, b)		__attribute__((__format__(__printf__, a, b)))

#endif
