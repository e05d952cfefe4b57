/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef AUO_LINUX_MATH64_H
#define AUO_LINUX_MATH64_H

#define div_u64(n, d)		((u64)(n) / (u32)(d))
#define div64_u64(n, d)		((u64)(n) / (u64)(d))

#endif
