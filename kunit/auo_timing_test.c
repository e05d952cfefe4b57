// SPDX-License-Identifier: GPL-2.0-only

#include <linux/prandom.h>
#include <linux/sched.h>

#include "auo_datasheet.h"
#include "auo_timing.h"

#define AUO_SEED	0x41554f

/* The five ranges, straight from the datasheet. @khz counts both links. */
static bool auo_sheet_allows(const struct auo_sheet *s, u64 khz, u64 th, u64 tv)
{
	u64 link_hz = khz * 500;

	return link_hz >= s->fclk_khz[SHEET_MIN] * 1000ULL &&
	       link_hz <= s->fclk_khz[SHEET_MAX] * 1000ULL &&
	       th >= s->th[SHEET_MIN] && th <= s->th[SHEET_MAX] &&
	       tv >= s->tv[SHEET_MIN] && tv <= s->tv[SHEET_MAX] &&
	       link_hz >= th * s->fh_hz[SHEET_MIN] && link_hz <= th * s->fh_hz[SHEET_MAX] &&
	       link_hz >= th * tv * 47 && link_hz <= th * tv * 63;
}

/* Within 0.01 Hz */
static bool auo_near_rate(u64 khz, u64 th, u64 tv, u64 millihz)
{
	return khz * 500000 >= (millihz - 10) * th * tv && khz * 500000 <= (millihz + 10) * th * tv;
}

static struct auo_timing auo_make(const struct auo_sheet *sheet, u32 khz, u32 th, u32 tv)
{
	return (struct auo_timing){ khz, 1920, 2, 2, 2 * th - 1924,
				    sheet->lines, 1, 1, tv - sheet->lines - 2 };
}

static void auo_expect_mode(struct kunit *test, const struct auo_sheet *sheet,
			    const struct auo_timing *t, u32 khz, u32 millihz)
{
	const u32 blanks[] = { t->hfront_porch, t->hsync_len, t->hback_porch,
			       t->vfront_porch, t->vsync_len, t->vback_porch };
	u32 th = (t->hactive + blanks[0] + blanks[1] + blanks[2]) / 2;
	u32 tv = t->vactive + blanks[3] + blanks[4] + blanks[5];
	int i;

	KUNIT_ASSERT_EQ(test, t->clock_khz, khz);
	KUNIT_ASSERT_EQ(test, t->hactive, 1920);
	KUNIT_ASSERT_EQ(test, t->vactive, sheet->lines);
	KUNIT_ASSERT_TRUE_MSG(test, auo_sheet_allows(sheet, khz, th, tv) &&
			      auo_near_rate(khz, th, tv, millihz),
			      "%u kHz, %u mHz: Th %u, Tv %u", khz, millihz, th, tv);
	for (i = 0; i < ARRAY_SIZE(blanks); i++) {
		KUNIT_ASSERT_GE(test, blanks[i], 1);
		KUNIT_ASSERT_LE(test, blanks[i], 255);
		KUNIT_ASSERT_TRUE(test, i >= 3 || blanks[i] % 2 == 0);
	}
}

static void auo_test_default_modes(struct kunit *test)
{
	static const u32 rates[] = { 60000, 59940, 50000, 48000 };
	const struct auo_sheet *sheet = test->param_value;
	const struct auo_desc *desc = &auo_descs[sheet->model];
	struct auo_timing typical, modes[AUO_MAX_MODES];
	int i;

	auo_timing_typical(desc, &typical);
	KUNIT_ASSERT_EQ(test, auo_timing_modes(desc, &typical, modes), 4);
	KUNIT_EXPECT_EQ(test, auo_timing_htotal(&modes[0]), 2 * sheet->th[SHEET_TYP]);
	KUNIT_EXPECT_EQ(test, auo_timing_vtotal(&modes[0]), sheet->tv[SHEET_TYP]);
	for (i = 0; i < 4; i++)
		auo_expect_mode(test, sheet, &modes[i], 2 * sheet->fclk_khz[SHEET_TYP], rates[i]);
}

static void auo_test_modes_follow_the_preferred(struct kunit *test)
{
	const struct auo_desc *desc = &auo_descs[AUO_P320HVN03_0];
	struct auo_timing t, modes[AUO_MAX_MODES];

	/* 148.5 MHz / (2200 x 1350) is 50 Hz, which is not offered twice. */
	t = auo_make(&auo_sheets[0], 148500, 1100, 1350);
	KUNIT_ASSERT_EQ(test, auo_timing_modes(desc, &t, modes), 3);
	auo_expect_mode(test, &auo_sheets[0], &modes[1], 148500, 59940);
	auo_expect_mode(test, &auo_sheets[0], &modes[2], 148500, 48000);

	/* 130 MHz / (2060 x 1100) is 57.4 Hz at most, so there is no 59.94. */
	t = auo_make(&auo_sheets[0], 130000, 1030, 1100);
	KUNIT_ASSERT_EQ(test, auo_timing_modes(desc, &t, modes), 3);
	auo_expect_mode(test, &auo_sheets[0], &modes[1], 130000, 50000);
}

/* Each edge of the P320HVN03.0's table, and one step past it. */
static const struct auo_edge {
	const char *name;
	u32 khz, th, tv;
	enum auo_limit limit;
} auo_edges[] = {
	{ "Fclk 82 MHz", 164000, 1200, 1125, AUO_LIMIT_NONE },
	{ "Fclk above", 164001, 1200, 1125, AUO_LIMIT_CLOCK },
	{ "Fclk 53 MHz, which Fh rules out", 106000, 1030, 1100, AUO_LIMIT_LINE_RATE },
	{ "Fclk below", 105999, 1030, 1100, AUO_LIMIT_CLOCK },
	{ "Th 1030", 140000, 1030, 1125, AUO_LIMIT_NONE },
	{ "Th below", 140000, 1029, 1125, AUO_LIMIT_HTOTAL },
	{ "Th 1325", 160000, 1325, 1125, AUO_LIMIT_NONE },
	{ "Th above", 160000, 1326, 1125, AUO_LIMIT_HTOTAL },
	{ "Tv 1100", 148500, 1100, 1100, AUO_LIMIT_NONE },
	{ "Tv below", 148500, 1100, 1099, AUO_LIMIT_VTOTAL },
	{ "Tv 1480", 160000, 1100, 1480, AUO_LIMIT_NONE },
	{ "Tv above", 160000, 1100, 1481, AUO_LIMIT_VTOTAL },
	{ "Fh 60 kHz", 132000, 1100, 1125, AUO_LIMIT_NONE },
	{ "Fh below", 131999, 1100, 1125, AUO_LIMIT_LINE_RATE },
	{ "Fh 73 kHz", 160600, 1100, 1200, AUO_LIMIT_NONE },
	{ "Fh above", 160601, 1100, 1200, AUO_LIMIT_LINE_RATE },
	{ "Fv 47 Hz", 144760, 1100, 1400, AUO_LIMIT_NONE },
	{ "Fv below", 144759, 1100, 1400, AUO_LIMIT_FRAME_RATE },
	{ "Fv 63 Hz", 155925, 1100, 1125, AUO_LIMIT_NONE },
	{ "Fv above", 155926, 1100, 1125, AUO_LIMIT_FRAME_RATE },
	{ "CTA 1080p50", 148500, 1320, 1125, AUO_LIMIT_LINE_RATE },
	{ "blanking not doubled", 148500, 1030, 1125, AUO_LIMIT_FRAME_RATE },
};

static void auo_edge_name(const struct auo_edge *edge, char *name)
{
	strscpy(name, edge->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(auo_edge, auo_edges, auo_edge_name);

static void auo_test_edge(struct kunit *test)
{
	const struct auo_edge *edge = test->param_value;
	struct auo_timing t = auo_make(&auo_sheets[0], edge->khz, edge->th, edge->tv);
	struct auo_violation why;

	KUNIT_EXPECT_EQ(test, auo_timing_check(&auo_descs[AUO_P320HVN03_0], &t, &why),
			edge->limit == AUO_LIMIT_NONE);
	KUNIT_EXPECT_EQ(test, why.limit, edge->limit);
}

/* Around every corner of Th and Tv, at each clock where some range ends. */
static void auo_test_edges_of_every_model(struct kunit *test)
{
	const struct auo_sheet *s = test->param_value;
	unsigned int legal = 0, corner, i;
	struct auo_violation why;
	struct auo_timing t;

	for (corner = 0; corner < 9 * 9; corner++) {
		u32 th = s->th[corner % 3] + corner / 3 % 3 - 1;
		u32 tv = s->tv[corner / 9 % 3] + corner / 27 - 1;
		const u32 ends[] = {
			2 * s->fclk_khz[SHEET_MIN], 2 * s->fclk_khz[SHEET_MAX],
			th * s->fh_hz[SHEET_MIN] / 500, th * s->fh_hz[SHEET_MAX] / 500,
			th * tv * 47 / 500, th * tv * 63 / 500,
		};

		for (i = 0; i < 3 * ARRAY_SIZE(ends); i++) {
			u32 khz = ends[i / 3] + i % 3 - 1;
			bool allowed = auo_sheet_allows(s, khz, th, tv);

			t = auo_make(s, khz, th, tv);
			KUNIT_ASSERT_EQ_MSG(test, auo_timing_check(&auo_descs[s->model], &t, &why),
					    allowed, "%u kHz, Th %u, Tv %u", khz, th, tv);
			legal += allowed;
		}
	}
	KUNIT_EXPECT_GT(test, legal, 10);
}

static void auo_expect_text(struct kunit *test, struct auo_timing t, const char *expected)
{
	struct auo_violation why;
	char text[128];

	KUNIT_ASSERT_FALSE(test, auo_timing_check(&auo_descs[AUO_P320HVN03_0], &t, &why));
	auo_violation_text(&why, text, sizeof(text));
	KUNIT_EXPECT_STREQ(test, text, expected);
}

static void auo_test_messages(struct kunit *test)
{
	auo_expect_text(test, (struct auo_timing){ 74250, 960, 40, 40, 60, 1080, 4, 5, 36 },
			"hactive is 960 pixels; allowed: 1920");
	auo_expect_text(test, (struct auo_timing){ 148500, 1920, 88, 44, 148, 540, 4, 5, 36 },
			"vactive is 540 lines; allowed: 1080");
	auo_expect_text(test, auo_make(&auo_sheets[0], 74250, 1100, 1125),
			"clock-frequency is 74250000 Hz; allowed: 106000000 to 164000000");
	auo_expect_text(test, auo_make(&auo_sheets[0], 155926, 1100, 1125),
			"the frame rate is 63.001 Hz; allowed: 47 to 63");
	auo_expect_text(test, (struct auo_timing){ 148500, 1920, 87, 45, 148, 1080, 4, 5, 36 },
			"hfront-porch is 87 pixels; allowed: an even number");
}

static void auo_test_overflow(struct kunit *test)
{
	static const u32 extremes[] = { 0, 1, 1U << 31, U32_MAX };
	const struct auo_sheet *sheet = test->param_value;
	const struct auo_desc *desc = &auo_descs[sheet->model];
	struct auo_timing good, t;
	struct auo_violation why;
	int i;

	good = auo_make(sheet, 2 * sheet->fclk_khz[SHEET_TYP], sheet->th[SHEET_TYP],
			sheet->tv[SHEET_TYP]);
	KUNIT_ASSERT_TRUE(test, auo_timing_check(desc, &good, &why));

	/* Each of these is legal again if it wraps at 32 bits. */
	t = good;
	t.hfront_porch += 1U << 31;
	t.hback_porch += 1U << 31;
	KUNIT_EXPECT_FALSE(test, auo_timing_check(desc, &t, &why));
	t = good;
	t.vfront_porch += 1U << 31;
	t.vback_porch += 1U << 31;
	KUNIT_EXPECT_FALSE(test, auo_timing_check(desc, &t, &why));
	t = good;
	t.clock_khz += 1U << 29;
	KUNIT_EXPECT_FALSE(test, auo_timing_check(desc, &t, &why));

	t = (struct auo_timing){ };
	KUNIT_EXPECT_FALSE(test, auo_timing_check(desc, &t, &why));

	for (i = 0; i < 16; i++) {
		u32 a = extremes[i / 4], b = extremes[i % 4];

		KUNIT_EXPECT_FALSE(test, auo_timing_solve(desc, a, b, &t));
		KUNIT_EXPECT_FALSE(test, auo_timing_solve(desc, good.clock_khz, b, &t));
		KUNIT_EXPECT_FALSE(test, auo_timing_solve(desc, a, 60000, &t));
	}
}

static bool auo_brute_force(const struct auo_sheet *sheet, u32 khz, u32 millihz)
{
	u32 th, tv;

	for (th = sheet->th[SHEET_MIN]; th <= sheet->th[SHEET_MAX]; th++)
		for (tv = sheet->tv[SHEET_MIN]; tv <= sheet->tv[SHEET_MAX]; tv++)
			if (auo_near_rate(khz, th, tv, millihz) &&
			    auo_sheet_allows(sheet, khz, th, tv))
				return true;

	return false;
}

/* Any mode that the solver returns is legal, and it finds one whenever one exists. */
static void auo_test_solver_against_brute_force(struct kunit *test)
{
	const struct auo_sheet *sheet = test->param_value;
	u32 lowest = 2 * sheet->fclk_khz[SHEET_MIN] - 1000;
	u32 span = 2 * sheet->fclk_khz[SHEET_MAX] + 1000 - lowest;
	unsigned int solved = 0, i;
	struct rnd_state random;
	struct auo_timing t;

	prandom_seed_state(&random, AUO_SEED + sheet->model);
	for (i = 0; i < 500; i++) {
		u32 khz = lowest + prandom_u32_state(&random) % span;
		u32 millihz = 46500 + prandom_u32_state(&random) % 17000;
		bool found = auo_timing_solve(&auo_descs[sheet->model], khz, millihz, &t);

		KUNIT_ASSERT_EQ_MSG(test, found, auo_brute_force(sheet, khz, millihz),
				    "%u kHz, %u mHz", khz, millihz);
		if (found)
			auo_expect_mode(test, sheet, &t, khz, millihz);
		solved += found;
		cond_resched();
	}

	/* Both outcomes must have been tried. */
	KUNIT_EXPECT_GT(test, solved, 100);
	KUNIT_EXPECT_LT(test, solved, 480);
}

static struct kunit_case auo_timing_cases[] = {
	AUO_MODEL_CASE(auo_test_default_modes),
	KUNIT_CASE(auo_test_modes_follow_the_preferred),
	KUNIT_CASE_PARAM(auo_test_edge, auo_edge_gen_params),
	AUO_MODEL_CASE(auo_test_edges_of_every_model),
	KUNIT_CASE(auo_test_messages),
	AUO_MODEL_CASE(auo_test_overflow),
	AUO_MODEL_CASE(auo_test_solver_against_brute_force),
	{ }
};

static struct kunit_suite auo_timing_suite = {
	.name = "auo_signage_timing",
	.test_cases = auo_timing_cases,
};

kunit_test_suite(auo_timing_suite);
