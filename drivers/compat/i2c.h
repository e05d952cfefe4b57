/* SPDX-License-Identifier: GPL-2.0-only */
/* For I2C drivers only: the one-argument probe() used to be called probe_new(). */
#ifndef AUO_COMPAT_I2C_H
#define AUO_COMPAT_I2C_H

#include <linux/i2c.h>

#ifdef AUO_HAVE_probe_new
#define probe probe_new
#endif

#endif
