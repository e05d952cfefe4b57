/* SPDX-License-Identifier: GPL-2.0-only */
/* The backlight's health, from its DET pin. */
#ifndef AUO_HEALTH_H
#define AUO_HEALTH_H

#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

struct backlight_device;

enum auo_status {
	AUO_STATUS_OFF,
	AUO_STATUS_OK,
	AUO_STATUS_FAULT,
};

/**
 * struct auo_health - the monitor
 * @dev: the panel
 * @backlight: its backlight, or NULL
 * @det: the pin; without it, the monitor does nothing
 * @irq: its interrupt, or 0 to poll
 * @work: takes the next sample
 * @lock: protects the members below
 * @running: the power sequence has switched the backlight on
 * @status: what has been reported
 * @seen: what the last sample said; "off" if it said nothing
 * @since: when the samples began to say so
 * @unreadable: the last read of DET failed
 */
struct auo_health {
	struct device *dev;
	struct backlight_device *backlight;
	struct gpio_desc *det;
	int irq;
	struct delayed_work work;
	struct mutex lock; /* see above */
	bool running;
	enum auo_status status;
	enum auo_status seen;
	ktime_t since;
	bool unreadable;
};

int auo_health_get(struct auo_health *health, struct device *dev,
		   struct backlight_device *backlight);
void auo_health_start(struct auo_health *health);
void auo_health_stop(struct auo_health *health);
const char *auo_health_read(struct auo_health *health);

#endif
