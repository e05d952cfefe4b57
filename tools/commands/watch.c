// SPDX-License-Identifier: GPL-2.0-only
/* auo-panel watch */

#include <poll.h>

#include "base/clock.h"
#include "commands/command.h"
#include "watch/metrics.h"
#include "watch/state.h"

/* More than this between two ticks is time that was not watched. */
#define GAP_MAX_MS	10000
#define LOOK_UP_MS	30000
#define METRICS_MS	60000

struct watch {
	const char *wanted;
	struct device devices[MAX_DEVICES];
	struct panel *panels[MAX_DEVICES + 1];	/* ends with NULL */
	struct events events;
	struct file state, metrics;
	u64 look_up_at, metrics_at, save_at;
};

/* Match the panels with the devices of now, whose strings last until the next call. */
static void look_up(struct watch *watch)
{
	const struct device *device;
	struct panel **panel;
	int count;

	for (panel = watch->panels; *panel; panel++)
		panel_bind(*panel, NULL);
	free_kept();

	count = devices_list(watch->wanted, watch->devices);
	for (device = watch->devices; device < watch->devices + count; device++) {
		panel = watch->panels;
		while (*panel && ((*panel)->desc != device->desc ||
				  strcmp((*panel)->hours.panel, device->name)))
			panel++;
		if (!*panel && panel < watch->panels + MAX_DEVICES) {
			*panel = panel_new(device);
			if (*panel)
				state_recall(&watch->state, &(*panel)->hours);
			watch->metrics_at = 0;
		}
		if (*panel)
			panel_bind(*panel, device);
	}
}

static void save(struct watch *watch)
{
	struct hours *hours[MAX_DEVICES];
	int count;

	for (count = 0; watch->panels[count]; count++)
		hours[count] = &watch->panels[count]->hours;
	if (count)
		state_save(&watch->state, hours, count);
}

static void publish(struct watch *watch)
{
	if (watch->metrics.path)
		metrics_write(&watch->metrics,
			      &(struct metrics){ watch->panels, watch->state.trouble });
}

static void tick(struct watch *watch, u64 now, u32 ms)
{
	struct instant instant = instant_now();
	struct panel **panel;

	if (now >= watch->look_up_at || !*watch->panels) {
		look_up(watch);
		watch->look_up_at = now + LOOK_UP_MS;
	}

	for (panel = watch->panels; *panel; panel++) {
		if (!panel_update(*panel, ms, &instant, &watch->events))
			watch->look_up_at = 0;
		if ((*panel)->news)
			watch->metrics_at = 0;
		(*panel)->news = false;
	}
	events_reap(&watch->events);

	if (now >= watch->save_at) {
		save(watch);
		watch->save_at = now + HOUR_MS;
	}
	if (now >= watch->metrics_at) {
		publish(watch);
		watch->metrics_at = now + METRICS_MS;
	}
}

/* Until the next tick, or news of a backlight. Returns false on a signal. */
static bool wait_for_tick(struct watch *watch, int signals, u64 now)
{
	struct pollfd events[1 + MAX_DEVICES] = { { signals, POLLIN } };
	bool urgent = !*watch->panels;
	int ms, count;

	for (count = 0; watch->panels[count]; count++) {
		events[1 + count] = (struct pollfd){ watch->panels[count]->status_fd, POLLPRI };
		urgent |= watch->panels[count]->picture.urgent;
	}

	ms = picture_wait_ms(urgent);
	if (poll(events, 1 + count, min(ms, (int)(watch->save_at - now))) > 0)
		watch->look_up_at = 0;	/* a panel that is unbound gives news too */

	return !events[0].revents;
}

static void serve(struct watch *watch)
{
	int signals = signals_open();
	u64 last = clock_ms(), now = last;
	bool ending = false;

	state_prepare(&watch->state);
	if (!devices_find(watch->wanted, watch->devices))
		fail(0, "waiting for the panel");

	watch->save_at = now + HOUR_MS;
	tick(watch, now, 0);
	while (!ending) {
		ending = !wait_for_tick(watch, signals, now);
		now = clock_ms();
		tick(watch, now, min(now - last, GAP_MAX_MS));
		last = now;
	}
	save(watch);
	publish(watch);
}

static int run(const struct args *args)
{
	const char *metrics = option(args, "metrics");
	struct watch watch = {
		.wanted = option(args, "panel"),
		.events = { args->json, option(args, "on-event") },
	};
	int status, i;

	status = file_init(&watch.state, option(args, "state") ?: STATE_DEFAULT, "--state");
	if (!status && metrics)
		status = file_init(&watch.metrics, metrics, "--metrics");
	if (!status && metrics && !strcmp(watch.state.path, watch.metrics.path))
		status = fail(EXIT_INPUT, "--state and --metrics are the same file; give two");
	if (!status)
		serve(&watch);

	for (i = 0; watch.panels[i]; i++)
		free(watch.panels[i]);
	file_free(&watch.state);
	file_free(&watch.metrics);

	return status;
}

const struct command command_watch = {
	.name = "watch",
	.usage = "[--panel NAME] [--state FILE] [--metrics FILE] [--on-event COMMAND] [--json]",
	.help = "Report still pictures, too many lit hours and backlight faults, until a signal.",
	.options = { "panel", "state", "metrics", "on-event" },
	.json = true,
	.run = run,
};
