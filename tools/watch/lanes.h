/* SPDX-License-Identifier: GPL-2.0-only */
/* Arithmetic on 16 bytes at once, which the compiler turns into NEON or SSE. */
#ifndef AUO_LANES_H
#define AUO_LANES_H

#include "base/util.h"

#define LANES 16

/* A comparison gives a mask: all ones in the lanes where it holds. */
#define lanes		u8 __attribute__((vector_size(LANES)))
#define where(test)	((lanes)(test))

static inline lanes lanes_of(u8 value)
{
	return (lanes){} + value;
}

static inline lanes lanes_load(const u8 *from)
{
	lanes value;

	memcpy(&value, from, LANES);

	return value;
}

static inline void lanes_store(u8 *to, lanes value)
{
	memcpy(to, &value, LANES);
}

static inline lanes lanes_pick(lanes mask, lanes yes, lanes no)
{
	return (mask & yes) | (~mask & no);
}

static inline lanes lanes_min(lanes a, u8 b)
{
	return lanes_pick(where(a <= b), a, lanes_of(b));
}

static inline lanes lanes_distance(lanes a, lanes b)
{
	return lanes_pick(where(a >= b), a - b, b - a);
}

static inline bool lanes_any(lanes value)
{
	u64 halves[2];

	memcpy(halves, &value, LANES);

	return halves[0] | halves[1];
}

static inline u32 lanes_sum(lanes value)
{
	u32 sum = 0, i;

	for (i = 0; i < LANES; i++)
		sum += value[i];

	return sum;
}

#endif
