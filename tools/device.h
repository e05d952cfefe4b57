/* SPDX-License-Identifier: GPL-2.0-only */
/* The panels of the running system, through sysfs and KMS. */
#ifndef AUO_DEVICE_H
#define AUO_DEVICE_H

#include <xf86drmMode.h>

#include "auo-panel.h"

#define MAX_DEVICES	8

/* A bound panel. The last three are directories in sysfs, or NULL. */
struct device {
	const char *name;
	const struct auo_desc *desc;
	const char *card;	/* its node in /dev/dri, or NULL if that is not known */
	int twin;	/* how many earlier panels on its card have its resolution */
	const char *path;
	const char *backlight;
	const char *vcom;
};

struct screen {
	int fd;
	drmModeConnector *connector;
	drmModeCrtc *crtc;	/* as it was found; NULL if none drives the connector */
	bool was_on;		/* false without a CRTC */
	u32 dpms_id;
	u32 crtc_id;
	u32 fb;
};

struct pattern {
	const char *name;
	const char *help;
	u32 (*pixel)(u32 x, u32 y, u32 width, u32 height);
};

/* device.c */
int devices_find(const char *wanted, struct device *devices);
int device_choose(const char *wanted, bool need_vcom, struct device *device);
const char *sysfs_read(const char *directory, const char *file);
int sysfs_number(const char *directory, const char *file);
int sysfs_write(const char *directory, const char *file, int value);

/* screen.c */
bool screen_open(struct screen *screen, const struct device *device);
int screen_show(struct screen *screen, const struct pattern *pattern);
void screen_close(struct screen *screen);

/* pictures.c: the list ends with an empty entry. */
extern const struct pattern patterns[];

/* vcom.c, tune.c */
#define VCOM_MAX	127
int vcom_write(const struct device *device, const char *file, int value);
int vcom_read(const struct device *device);
int vcom_tune(const struct device *device);

#endif
