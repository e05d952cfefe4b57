// SPDX-License-Identifier: GPL-2.0-only
/* Documentation/watch.md gives the format. */

#include "watch/records.h"

#define MAGIC	"auo-panel-watch"
#define VERSION	1

static bool parse_figure(char **line, u64 limit, u64 *figure)
{
	const char *word = strsep(line, " "), *rest;
	double number;

	if (!word || !parse_number(word, &number, &rest) || *rest || number > limit)
		return false;

	*figure = number;

	return true;
}

static bool parse_word(char **line, char *to, size_t size)
{
	const char *word = strsep(line, " ");

	return word && *word && (size_t)snprintf(to, size, "%s", word) < size;
}

static bool parse_hours(char *line, struct hours *hours)
{
	u64 total, lit, without_motion;
	struct slot *slot;

	if (!parse_word(&line, hours->panel, sizeof(hours->panel)) ||
	    !parse_word(&line, hours->model, sizeof(hours->model)) ||
	    !parse_figure(&line, UINT_MAX, &total) ||
	    !parse_word(&line, hours->at.boot_id, sizeof(hours->at.boot_id)) ||
	    !parse_figure(&line, UINT_MAX, &hours->at.uptime_s) ||
	    !parse_figure(&line, ULLONG_MAX, &hours->at.wall_s))
		return false;

	hours->total_ms = total * 1000;
	for (slot = hours->slots; slot < hours->slots + DAY_SLOTS; slot++) {
		if (!parse_figure(&line, 2 * SLOT_S, &lit) ||
		    !parse_figure(&line, lit, &without_motion))
			return false;

		*slot = (struct slot){ lit * 1000, without_motion * 1000 };
	}

	return !line;
}

enum health records_parse(FILE *in, struct record **records)
{
	char line[8192];
	int version;

	*records = NULL;
	if (!fgets(line, sizeof(line), in) || sscanf(line, MAGIC " %9d", &version) != 1)
		return DAMAGED;
	if (version != VERSION)
		return version > VERSION ? FOREIGN : DAMAGED;

	while (fgets(line, sizeof(line), in)) {
		line[strcspn(line, "\r\n")] = 0;
		if (!strcmp(line, "end"))
			return getc(in) == EOF ? SOUND : DAMAGED;

		*records = keep(calloc(1, sizeof(**records)));
		if (!parse_hours(line, &(*records)->hours))
			break;

		records = &(*records)->next;
	}

	return DAMAGED;
}

void records_print(FILE *out, const void *records)
{
	const struct record *record;
	const struct slot *slot;

	fprintf(out, MAGIC " %d\n", VERSION);
	for (record = records; record; record = record->next) {
		const struct hours *hours = &record->hours;

		fprintf(out, "%s %s %.0f %s %.0f %.0f", hours->panel, hours->model,
			hours->total_ms / 1e3, hours->at.boot_id, (double)hours->at.uptime_s,
			(double)hours->at.wall_s);
		for (slot = hours->slots; slot < hours->slots + DAY_SLOTS; slot++)
			fprintf(out, " %.0f %.0f", slot->lit_ms / 1e3, slot->static_ms / 1e3);
		fputc('\n', out);
	}
	fputs("end\n", out);
}
