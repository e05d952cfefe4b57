/* SPDX-License-Identifier: GPL-2.0-only */
/* This directory has what the driver's arithmetic needs from the kernel's headers. */
#ifndef AUO_LINUX_TYPES_H
#define AUO_LINUX_TYPES_H

#include_next <linux/types.h>
#include <stdbool.h>
#include <stddef.h>

#define u8 __u8
#define u32 __u32
#define u64 __u64

#endif
