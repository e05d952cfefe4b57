// SPDX-License-Identifier: GPL-2.0-only

#include "auo_datasheet.h"
#include "auo_seq.h"

/* A century of uptime, so that any 32-bit step would show. */
#define AUO_EPOCH	(100LL * 365 * 24 * 3600 * NSEC_PER_SEC)

static ktime_t auo_at(s64 ms)
{
	return AUO_EPOCH + ms * NSEC_PER_MSEC;
}

/* The descriptor against the datasheet */
static void auo_test_delays(struct kunit *test)
{
	const struct auo_sheet *sheet = test->param_value;
	const struct auo_desc *desc = &auo_descs[sheet->model];

	KUNIT_EXPECT_EQ(test, desc->delays.t2_us.min, sheet->t2_us);
	KUNIT_EXPECT_EQ(test, desc->delays.t7_ms, sheet->t7_ms);
	KUNIT_EXPECT_EQ(test, desc->delays.t8_ms.min, sheet->t8_ms);
	if (sheet->bl_t2_ms) {
		KUNIT_EXPECT_EQ(test, desc->blu->t5_ms, sheet->bl_t5_ms);
		KUNIT_EXPECT_EQ(test, desc->blu->t7_ms, sheet->bl_t7_ms);
	}
}

/* Started then, the backlight's chain ends just as t3 does. */
static void auo_test_head_start(struct kunit *test)
{
	const struct auo_sheet *sheet = test->param_value;
	const struct auo_seq seq = { &auo_descs[sheet->model], true, sheet->bl_t3_ms };
	s64 chain_ms = 20 + sheet->bl_t2_ms + sheet->bl_t3_ms;

	if (sheet->bl_t2_ms)
		KUNIT_EXPECT_EQ(test, auo_seq_vddb_on(&seq, auo_at(0), 20000),
				auo_at(sheet->t3_ms - chain_ms));
}

/* With both rails started together, the deadlines add up to the floor. */
static void auo_test_floor(struct kunit *test)
{
	const struct auo_sheet *sheet = test->param_value;
	const struct auo_seq seq = { &auo_descs[sheet->model], true, sheet->bl_t3_ms };
	ktime_t lvds = ktime_add_us(auo_at(1), sheet->t2_us);

	KUNIT_EXPECT_EQ(test, auo_seq_pdim_on(&seq, lvds, auo_at(20)),
			auo_at(sheet->floor_ms - sheet->bl_t3_ms));
}

/* Whatever delay the board declares: never too early, and never later than needed. */
static void auo_test_chains_meet(struct kunit *test)
{
	static const u32 delays[] = { 0, 1, 199, 200, 250, 450, 640, 5000, U32_MAX };
	const struct auo_sheet *sheet = test->param_value;
	struct auo_seq seq = { &auo_descs[sheet->model], true };
	ktime_t pdim, light, by_t2;
	int t2_ms = sheet->bl_t2_ms, i, vddb_ms;

	for (i = 0; i < ARRAY_SIZE(delays); i++) {
		for (vddb_ms = -1000; vddb_ms <= 1000; vddb_ms += 50) {
			seq.vblon_delay_ms = delays[i];
			pdim = auo_seq_pdim_on(&seq, auo_at(0), auo_at(vddb_ms));
			light = pdim + (s64)delays[i] * NSEC_PER_MSEC;
			by_t2 = t2_ms ? auo_at(vddb_ms + t2_ms) : KTIME_MIN;

			KUNIT_ASSERT_GE(test, light, auo_at(sheet->t3_ms));
			KUNIT_ASSERT_GE(test, pdim, by_t2);
			KUNIT_ASSERT_TRUE(test, light == auo_at(sheet->t3_ms) || pdim == by_t2);
		}
	}
}

static struct kunit_case auo_seq_cases[] = {
	AUO_MODEL_CASE(auo_test_delays),
	AUO_MODEL_CASE(auo_test_head_start),
	AUO_MODEL_CASE(auo_test_floor),
	AUO_MODEL_CASE(auo_test_chains_meet),
	{ }
};

static struct kunit_suite auo_seq_suite = {
	.name = "auo_signage_seq",
	.test_cases = auo_seq_cases,
};

kunit_test_suite(auo_seq_suite);
