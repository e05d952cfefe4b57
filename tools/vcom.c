// SPDX-License-Identifier: GPL-2.0-only
/* auo-panel vcom */

#include <errno.h>

#include "device.h"

static int vcom_fail(int error)
{
	switch (error) {
	case EHOSTDOWN:
		return fail(EXIT_FINDING,
			    "the panel is off, and its VCOM chip with it; show a picture first, as with \"auo-panel pattern flicker-dot &\"");
	case EROFS:
		return fail(EXIT_FINDING,
			    "the chip did not keep the value; check its WP pin. If that is right, its memory may be worn out");
	case EACCES:
		return fail(EXIT_FINDING, "only root may change VCOM");
	default:
		return fail(EXIT_FINDING,
			    "the VCOM chip did not respond (%s); check its I2C and WP wiring, and dmesg",
			    strerror(error));
	}
}

/* Returns an exit status, and explains a failure. */
int vcom_write(const struct device *device, const char *file, int value)
{
	int error = sysfs_write(device->vcom, file, value);

	return error ? vcom_fail(error) : EXIT_CLEAN;
}

/* Returns -1, and explains, on a failure. */
int vcom_read(const struct device *device)
{
	int value = sysfs_number(device->vcom, "vcom");

	if (value < 0)
		vcom_fail(errno);

	return value;
}

int cmd_vcom(const struct args *args)
{
	const char *action = args->words[0], *word = args->words[1], *file = NULL, *rest;
	bool set = !strcmp(action, "set"), tune = !strcmp(action, "tune");
	struct device device;
	double number = 1;
	int status, value;

	if (set)
		file = "vcom";
	else if (!strcmp(action, "store") || !strcmp(action, "reload"))
		file = text("vcom_%s", action);
	else if (!tune && strcmp(action, "get"))
		return fail(EXIT_INPUT, "no action '%s'; use get, set, store, reload or tune",
			    action);

	if (set && (!word || !parse_number(word, &number, &rest) || *rest || number > VCOM_MAX ||
		    number != (int)number))
		return fail(EXIT_INPUT, "vcom set needs a whole number from 0 to %d", VCOM_MAX);
	if (!set && word)
		return fail(EXIT_INPUT, "vcom %s takes no value; use \"vcom set %s\" first", action,
			    word);
	if (tune && args->json)
		return fail(EXIT_INPUT, "vcom tune is interactive, and takes no --json");

	status = device_choose(args->panel, true, &device);
	if (!status && tune)
		return vcom_tune(&device);
	if (!status && file)
		status = vcom_write(&device, file, number);
	if (status)
		return status;

	value = vcom_read(&device);
	if (value < 0)
		return EXIT_FINDING;

	if (args->json) {
		json_open(NULL, '{');
		json_number("vcom", value);
		json_close('}');
	} else {
		printf("%d\n", value);
	}

	return EXIT_CLEAN;
}
