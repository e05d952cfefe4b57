// SPDX-License-Identifier: GPL-2.0-only
/* libFuzzer's way into the parser of the watch's state file; see "make fuzz". */

#include <assert.h>

#include "watch/records.h"

int fuzz_one(const u8 *data, size_t size) __asm__("LLVMFuzzerTestOneInput");

/* What would be saved after reading that; NULL if it is refused */
static char *save_again(const void *data, size_t size, struct record **records)
{
	FILE *stream = fmemopen((void *)data, size, "r");
	enum health health = records_parse(stream, records);
	char *saved;

	fclose(stream);
	if (health != SOUND)
		return NULL;

	stream = open_memstream(&saved, &size);
	records_print(stream, *records);
	fclose(stream);

	return keep(saved);
}

int fuzz_one(const u8 *data, size_t size)
{
	const struct instant now = { "this-boot", 1000, 2000000000 };
	struct record *records, *record;
	char *first = save_again(data, size, &records), *second;

	/* The watch must be able to read what it saves, and to count on from there. */
	if (first) {
		second = save_again(first, strlen(first), &records);
		assert(second && !strcmp(first, second));
		for (record = records; record; record = record->next) {
			hours_age(&record->hours, &now);
			assert(hours_today_ms(&record->hours) <= 24 * HOUR_MS);
		}
	}
	free_kept();

	return 0;
}
