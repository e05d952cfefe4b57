// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <sys/stat.h>

#include "base/save.h"
#include "watch/file.h"

/* Returns an exit status. A link is followed, as read-only systems link to their data. */
int file_init(struct file *file, const char *path, const char *option)
{
	struct stat status;

	if (!*path || (!stat(path, &status) && !S_ISREG(status.st_mode)))
		return fail(EXIT_INPUT, "%s is '%s'; give the name of a regular file", option,
			    path);

	file->path = strdup(path_target(path));

	return file->path ? EXIT_CLEAN : fail(EXIT_INPUT, "out of memory");
}

void file_free(struct file *file)
{
	free(file->path);
	free(file->trouble);
}

/* Say it, unless it is the last thing said. Returns false. */
bool file_trouble(struct file *file, const char *trouble)
{
	if (file->trouble && !strcmp(file->trouble, trouble))
		return false;

	free(file->trouble);
	file->trouble = strdup(trouble);

	return fail(false, "%s %s", file->path, trouble);
}

/* With what @print writes. For @durable, see save_whole(). */
bool file_replace(struct file *file, bool durable, void (*print)(FILE *, const void *),
		  const void *data)
{
	char *content = NULL;
	int error = ENOMEM;
	size_t size;
	FILE *out;

	out = open_memstream(&content, &size);
	if (out) {
		print(out, data);
		if (!fflush(out) && !ferror(out))
			error = save_whole(file->path, content, size, durable);
		fclose(out);
	}
	free(content);
	if (error)
		return file_trouble(file, text("cannot be written: %s; the watch goes on",
					       strerror(error)));

	free(file->trouble);
	file->trouble = NULL;

	return true;
}
