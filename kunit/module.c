// SPDX-License-Identifier: GPL-2.0-only
/*
 * Outside a kernel tree the suites are a module of their own, with the driver's
 * arithmetic compiled in, so that the driver need export nothing.
 */

#include <linux/module.h>

#include "auo_desc.c"
#include "auo_dimming.c"
#include "auo_timing.c"

MODULE_AUTHOR("The auo-signage project");
MODULE_DESCRIPTION("KUnit tests for the AUO signage panel driver");
MODULE_LICENSE("GPL");
