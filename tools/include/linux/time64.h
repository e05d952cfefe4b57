/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef AUO_LINUX_TIME64_H
#define AUO_LINUX_TIME64_H

#define NSEC_PER_SEC	1000000000L

#endif
