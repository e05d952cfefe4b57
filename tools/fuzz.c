// SPDX-License-Identifier: GPL-2.0-only
/* libFuzzer's way into "auo-panel check"; see "make fuzz". */

#include "check.h"

int fuzz_one(const u8 *data, size_t size) __asm__("LLVMFuzzerTestOneInput");

int fuzz_one(const u8 *data, size_t size)
{
	check_blob("input", data, size, size % 8);
	free_kept();

	return 0;
}
