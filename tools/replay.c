// SPDX-License-Identifier: GPL-2.0-only
/*
 * The watch's eye without a display, for the tests and "make bench-scenes":
 *
 *	auo-panel-replay MODEL FOURCC SEED
 *
 * It prints the time of its next look in ms, its verdict so far and the area
 * of that. Then it reads that look's frame, until there are no more.
 */

#include <drm_fourcc.h>

#include "base/model.h"
#include "watch/picture.h"

int main(int argc, char **argv)
{
	static const char *const names[NUM_VERDICTS] = { "moving", "still", "unknown" };
	const struct auo_desc *desc = argc == 4 ? model_find(argv[1]) : NULL;
	struct layer layer = { .opacity = 255 };
	const struct area *area;
	static struct picture picture;
	static struct frame frame;
	u32 now = 0, ms = 0;

	if (!desc || strlen(argv[2]) != 4 ||
	    !format_find(fourcc_code(argv[2][0], argv[2][1], argv[2][2], argv[2][3]),
			 &layer.format))
		return fail(EXIT_INPUT, "give a model, a format that the watch reads, and a seed");

	srand(atoi(argv[3]));
	frame_clear(&frame, desc);
	layer.source = (struct area){ 0, 0, frame.width, frame.height };
	layer.place = layer.source;
	layer.pitch = frame.width * layer.format.bits / 8;
	layer.pixels = keep(malloc(layer.pitch * frame.height));

	for (area = &picture.area;; ms = picture_wait_ms(picture.urgent)) {
		now += ms;
		printf("%u %s %d %d %u %u\n", now, names[picture.verdict], area->x, area->y,
		       area->width, area->height);
		fflush(stdout);
		if (fread(layer.pixels, layer.pitch, frame.height, stdin) != frame.height)
			return EXIT_CLEAN;

		frame_clear(&frame, desc);
		frame_add(&frame, &layer);
		picture_add(&picture, &frame, ms, &desc->usage);
	}
}
