/* SPDX-License-Identifier: GPL-2.0-only */
/* The 10-bit LVDS bus formats. auo-panel includes this too. */
#ifndef AUO_COMPAT_FORMATS_H
#define AUO_COMPAT_FORMATS_H

#include <linux/media-bus-format.h>

#ifndef MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG
#define MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG	0x1026
#define MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA	0x1027
#endif

#endif
