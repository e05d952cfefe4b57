// SPDX-License-Identifier: GPL-2.0-only

#include <fcntl.h>
#include <unistd.h>

#include "watch/panel.h"

/* A timer that keeps to the limit exactly is not over it. */
#define DAY_SLACK_MS	60000

static void send(struct panel *panel, struct events *events, struct event event)
{
	event.panel = panel->hours.panel;
	event.model = panel->hours.model;
	events_send(events, &event);
	panel->news = true;
}

/* NULL without memory */
struct panel *panel_new(const struct device *device)
{
	struct panel *panel = calloc(1, sizeof(*panel));

	if (!panel)
		return NULL;

	panel->desc = device->desc;
	panel->scanout.card = -1;
	panel->status_fd = -1;
	hours_init(&panel->hours, device);

	return panel;
}

/* The device may be NULL, or a new one, whose card has other IDs. */
void panel_bind(struct panel *panel, const struct device *device)
{
	panel->device = device;
	memset(panel->scanout.properties, 0, sizeof(panel->scanout.properties));

	if (panel->status_fd >= 0)
		close(panel->status_fd);
	panel->status_fd = -1;
	if (device) {
		panel->status_fd = open(text("%s/backlight_status", device->path),
					O_RDONLY | O_CLOEXEC);
		panel->has_det = panel->status_fd >= 0;
	}
}

static void report_picture(struct panel *panel, const char *trouble, struct events *events)
{
	const struct area *area = &panel->picture.area;
	const char *where = text("%ux%u+%d+%d", area->width, area->height, area->x, area->y);
	struct event event = { "moving", .message = "no part of the picture is still any more" };

	if (panel->picture.verdict == PICTURE_STILL)
		event = (struct event){
			"still", .fields = { { "area", where } },
			.message = text("the picture has stood for %u minutes within %s; show %u seconds of motion",
					panel->desc->usage.still_s / 60, where,
					panel->desc->usage.motion_s),
		};
	else if (panel->picture.verdict == PICTURE_UNKNOWN)
		event = (struct event){
			"unknown", .fields = { { "area", where } },
			.message = text("the picture may be still within %s: %s", where, trouble),
		};
	send(panel, events, event);
}

static void watch_picture(struct panel *panel, enum display display, u32 ms, struct events *events)
{
	enum verdict before = panel->picture.verdict;
	static struct frame frame;	/* too large for a small stack */

	frame_clear(&frame, panel->desc);
	if (display == DISPLAY_ON)
		scanout_read(&panel->scanout, panel->device, &frame);
	else if (display == DISPLAY_UNKNOWN)
		frame_fail(&frame, "the card has no LVDS connector with the panel's resolution");
	else if (panel->lit)
		frame_fail(&frame, "the panel is lit, but no mode is set; is it the bootloader's?");

	picture_add(&panel->picture, &frame, ms, &panel->desc->usage);
	if (panel->picture.verdict != before)
		report_picture(panel, frame.trouble, events);
}

/* "off" says nothing of the backlight's health, so a fault stands until "ok". */
static void watch_backlight(struct panel *panel, enum display display, struct events *events)
{
	const struct device *device = panel->device;
	char status[16] = "";

	if (!device || pread(panel->status_fd, status, sizeof(status) - 1, 0) <= 0) {
		panel->lit = (display == DISPLAY_ON || display == DISPLAY_UNKNOWN) &&
			     sysfs_number(device->backlight, "brightness") &&
			     sysfs_number(device->backlight, "bl_power") <= 0;
		return;
	}

	status[strcspn(status, "\n")] = 0;
	panel->lit = strcmp(status, "off");
	if (!panel->lit || panel->fault == !strcmp(status, "fault"))
		return;

	panel->fault = !panel->fault;
	send(panel, events, (struct event){
		"backlight", .fields = { { "status", status } },
		.message = panel->fault ? "fault; check VDDB and the backlight cable" : "ok again",
	});
}

static void report_hours(struct panel *panel, const char *kind, u64 lit_ms, u32 limit,
			 const char *words, struct events *events)
{
	double lit = hours_from_ms(lit_ms);

	send(panel, events, (struct event){
		"hours",
		.fields = { { "kind", kind }, { "hours", NULL, lit }, { "limit", NULL, limit } },
		.message = text("lit for %.2f hours %s %u", lit, words, limit),
	});
}

static void watch_hours(struct panel *panel, struct events *events)
{
	u64 today = hours_today_ms(&panel->hours), total = panel->hours.total_ms;
	u32 limit = hours_allowed(&panel->hours, &panel->desc->usage);
	const struct auo_blu *blu = panel->desc->blu;

	/* The sum drops by a slot at a time, which must not make the event repeat. */
	if (today + SLOT_S * 1000 <= limit * HOUR_MS || limit == 24)
		panel->over_day = false;

	if (!panel->over_day && today > limit * HOUR_MS + DAY_SLACK_MS) {
		panel->over_day = true;
		report_hours(panel, "day", today, limit, "of the last 24; rest it, as AUO allows",
			     events);
	}

	if (!panel->over_life && blu && total >= blu->life_h * HOUR_MS) {
		panel->over_life = true;
		report_hours(panel, "led-life", total, blu->life_h,
			     "in all; the LEDs may be half as bright after", events);
	}
}

/* @ms have passed. Returns false if the devices are to be looked up again. */
bool panel_update(struct panel *panel, u32 ms, const struct instant *now, struct events *events)
{
	enum display display = panel->device ? device_display(panel->device) : DISPLAY_NONE;
	bool was_lit = panel->lit;

	if (display == DISPLAY_NONE)
		scanout_release(&panel->scanout);

	/* A change of the light ends the wait for a tick, so until now it was as last seen. */
	hours_age(&panel->hours, now);
	hours_add(&panel->hours, was_lit ? ms : 0, picture_is_moving(&panel->picture));

	watch_backlight(panel, display, events);
	watch_hours(panel, events);

	/* Going dark is the first step of a blank or an unbind. Keep out of their way. */
	if (panel->lit || !was_lit)
		watch_picture(panel, display, ms, events);

	return display == DISPLAY_ON || display == DISPLAY_OFF;
}
