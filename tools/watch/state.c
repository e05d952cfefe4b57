// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/save.h"
#include "watch/records.h"
#include "watch/state.h"

#define KEPT	"it is kept, and no hours are saved"

/* Says what is wrong with a FOREIGN file: one that may be sound, and so must not be replaced. */
static enum health load(struct file *file, struct record **records)
{
	FILE *in = fopen(file->path, "re");
	enum health health = FOREIGN;

	*records = NULL;
	if (!in && (errno == ENOENT || errno == ENOTDIR))
		return SOUND;

	if (in)
		health = records_parse(in, records);
	if (!in || ferror(in)) {
		health = FOREIGN;
		file_trouble(file, text("cannot be read: %m; " KEPT));
	} else if (health == FOREIGN) {
		file_trouble(file, "is from a newer auo-panel; " KEPT ". Upgrade, or move it away");
	}
	if (in)
		fclose(in);

	return health;
}

/* The link that holds the panel's record, or the one at the end of the list */
static struct record **find(struct record **link, const struct hours *hours)
{
	while (*link && (strcmp((*link)->hours.panel, hours->panel) ||
			 strcmp((*link)->hours.model, hours->model)))
		link = &(*link)->next;

	return link;
}

/* Fill in @hours, by its panel and model. Returns if the file had them. */
bool state_recall(struct file *file, struct hours *hours)
{
	struct record *records, *record;
	enum health health = load(file, &records);

	if (health == DAMAGED && !file->trouble)
		file_trouble(file, "is damaged");

	record = health == SOUND ? *find(&records, hours) : NULL;
	if (record)
		*hours = record->hours;
	hours->recalled = record;

	return record;
}

/* Load it, or move a damaged one aside. Returns if the file may then be replaced. */
static bool load_to_replace(struct file *file, struct record **records)
{
	enum health health = load(file, records);
	const char *aside = text("%s.damaged", file->path);
	int number = 1;

	if (health != DAMAGED)
		return health == SOUND;

	*records = NULL;
	while (!access(aside, F_OK))
		aside = text("%s.damaged.%d", file->path, ++number);
	if (rename(file->path, aside))
		return file_trouble(file, text("is damaged, and cannot be moved: %m; " KEPT));

	file_trouble(file, text("is damaged; it is kept as %s, and a new one is begun", aside));

	return true;
}

/* Say at the start what would else show only after an hour. */
void state_prepare(struct file *file)
{
	const char *directory = path_directory(file->path);
	struct record *records;

	if (load_to_replace(file, &records) &&
	    ((mkdir(directory, 0755) && errno != EEXIST) || access(directory, W_OK)))
		file_trouble(file, text("cannot be written: %m; give --state a writable disk"));
}

/* The records of other panels stay, even those that another watch is keeping. */
void state_save(struct file *file, struct hours *const *hours, int count)
{
	int lock = open(path_directory(file->path), O_RDONLY | O_CLOEXEC), i;
	struct record *records, **link;

	flock(lock, LOCK_EX);
	if (load_to_replace(file, &records)) {
		for (i = 0; i < count; i++) {
			link = find(&records, hours[i]);
			*link = *link ?: keep(calloc(1, sizeof(**link)));

			/* The file was unreadable at the start, or its disk came late. */
			if (!hours[i]->recalled)
				hours[i]->total_ms += (*link)->hours.total_ms;
			hours[i]->recalled = true;
			(*link)->hours = *hours[i];
		}
		file_replace(file, true, records_print, records);
	}
	if (lock >= 0)
		close(lock);
}
