// SPDX-License-Identifier: GPL-2.0-only
/* Writing a file, whole or not at all. */

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/save.h"

/* Where a link leads. Not realpath(), as the target need not exist yet. */
const char *path_target(const char *path)
{
	char target[PATH_MAX];
	ssize_t length;
	int links;

	for (links = 0; links < MAXSYMLINKS; links++) {
		length = readlink(path, target, sizeof(target));
		if (length < 0)
			break;

		path = text("%.*s%.*s", *target == '/' ? 0 : (int)(basename(path) - path), path,
			    (int)length, target);
	}

	return path;
}

const char *path_directory(const char *path)
{
	int length = basename(path) - path;

	return length ? text("%.*s", length, path) : ".";
}

static int write_all(int fd, const char *data, size_t size)
{
	ssize_t count;

	for (; size; data += count, size -= count) {
		count = write(fd, data, size);
		if (count < 0)
			return errno;
	}

	return 0;
}

static int replace(const char *path, const void *data, size_t size, mode_t mode, bool durable)
{
	char *draft = text("%s.XXXXXX", path);
	int fd = mkstemp(draft), error;

	if (fd < 0)
		return errno;

	/* A boot partition is often FAT, which has no modes. */
	fchmod(fd, mode);
	error = write_all(fd, data, size) ?: (durable && fsync(fd) ? errno : 0);
	if (close(fd) || error || rename(draft, path)) {
		error = error ?: errno;
		unlink(draft);
		return error;
	}

	fd = durable ? open(path_directory(path), O_RDONLY | O_CLOEXEC) : -1;
	if (fd >= 0) {
		fsync(fd);
		close(fd);
	}

	return 0;
}

/*
 * Afterwards the file is whole, or else as it was. It keeps its mode, and a link
 * to it stays. A @durable one is whole after a power cut too, at the cost of a
 * write to the disk. Returns 0 or an errno.
 */
int save_whole(const char *path, const void *data, size_t size, bool durable)
{
	mode_t mask = umask(0);
	struct stat st = { .st_mode = S_IFREG | (0666 & ~mask) };
	sighandler_t too_large;
	sigset_t all, before;
	int error;

	umask(mask);
	if (!stat(path, &st) && !S_ISREG(st.st_mode))
		return S_ISDIR(st.st_mode) ? EISDIR : EINVAL;

	/* No signal may leave the draft behind. */
	too_large = signal(SIGXFSZ, SIG_IGN);
	sigfillset(&all);
	sigdelset(&all, SIGXFSZ);
	sigprocmask(SIG_BLOCK, &all, &before);
	error = replace(path_target(path), data, size, st.st_mode & 0777, durable);
	sigprocmask(SIG_SETMASK, &before, NULL);
	signal(SIGXFSZ, too_large);

	return error;
}
