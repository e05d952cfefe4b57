// SPDX-License-Identifier: GPL-2.0-only

#include <fcntl.h>
#include <linux/fb.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "watch/console.h"

/* Only debugfs tells without opening the card. It has a heading, and a line for each client. */
static bool card_is_unused(const char *card)
{
	const char *minor = basename(card) + strlen("card");
	char lines[256] = "";

	return sysfs_read_raw("/sys/kernel/debug/dri", text("%s/clients", minor), lines,
			      sizeof(lines) - 1) > 0 &&
	       strchr(lines, '\n') == lines + strlen(lines) - 1;
}

static u32 mask(const struct fb_bitfield *field)
{
	return ((1ULL << field->length) - 1) << field->offset;
}

static bool add_framebuffer(int fd, struct frame *frame)
{
	struct fb_fix_screeninfo fix;
	struct fb_var_screeninfo var;
	struct layer layer;
	void *map;

	if (ioctl(fd, FBIOGET_FSCREENINFO, &fix) || ioctl(fd, FBIOGET_VSCREENINFO, &var) ||
	    fix.visual != FB_VISUAL_TRUECOLOR || var.bits_per_pixel > 32)
		return false;

	layer = (struct layer){
		.pitch = fix.line_length,
		.format = { var.bits_per_pixel,
			    { mask(&var.red), mask(&var.green), mask(&var.blue) } },
		.source = { var.xoffset, var.yoffset, var.xres, var.yres },
		.place = { 0, 0, var.xres, var.yres },
		.opacity = 255,
	};
	if (!layer_fits(&layer, fix.smem_len))
		return false;

	map = mmap(NULL, fix.smem_len, PROT_READ, MAP_SHARED, fd, 0);
	if (map == MAP_FAILED)
		return false;

	layer.pixels = map;
	frame_add(frame, &layer);
	munmap(map, fix.smem_len);

	return true;
}

/* The directory in sysfs of the card's framebuffer, or NULL */
const char *console_find(const struct device *device)
{
	return *sysfs_paths(text("/sys/class/drm/%s/device/graphics/fb*", basename(device->card)));
}

/* While no program has the card open, the kernel shows its framebuffer. Returns if it was read. */
bool console_read(const struct device *device, struct frame *frame)
{
	const char *node;
	bool done;
	int fd;

	if (!card_is_unused(device->card))
		return false;

	node = console_find(device);
	fd = node ? open(text("/dev/%s", basename(node)), O_RDONLY | O_CLOEXEC) : -1;
	if (fd < 0)
		return false;

	done = add_framebuffer(fd, frame);
	close(fd);

	return done;
}
