// SPDX-License-Identifier: GPL-2.0-only

#include "auo_datasheet.h"
#include "auo_dimming.h"

/* Each end is the last whole nanosecond that still touches the range. */
static void auo_test_pwm_periods(struct kunit *test)
{
	const struct auo_sheet *sheet = test->param_value;
	const struct auo_blu *blu = auo_descs[sheet->model].blu;
	u64 shortest, longest;

	if (!sheet->pwm_max_hz) {
		KUNIT_EXPECT_NULL(test, blu);
		return;
	}

	shortest = auo_pwm_period_min(blu);
	longest = auo_pwm_period_max(blu);
	KUNIT_EXPECT_LE(test, shortest * sheet->pwm_max_hz, 1000000000);
	KUNIT_EXPECT_GT(test, (shortest + 1) * sheet->pwm_max_hz, 1000000000);
	KUNIT_EXPECT_GE(test, longest * sheet->pwm_min_hz, 1000000000);
	KUNIT_EXPECT_LT(test, (longest - 1) * sheet->pwm_min_hz, 1000000000);
}

/* Duties worked out from pwm-backlight's binding, in hundredths of a percent. */
static const struct auo_duty_case {
	const char *name;
	u32 levels[4];
	u32 count, steps, duty;
} auo_duty_cases[] = {
	{ "no table", { }, 0, 0, 0 },
	{ "only off", { 255 }, 1, 0, 0 },
	{ "index 0 is off", { 0, 5, 50, 100 }, 4, 0, 500 },
	{ "a second zero is lit", { 0, 0, 100 }, 3, 0, 0 },
	{ "rounds down", { 0, 12, 255 }, 3, 0, 470 },
	{ "interpolated from zero", { 0, 255 }, 2, 255, 39 },
	{ "interpolated from a floor", { 190, 1000 }, 2, 81, 2000 },
	{ "falling", { 100, 50, 10 }, 3, 0, 1000 },
	{ "falling, interpolated", { 100, 20 }, 2, 8, 2000 },
	{ "all zero", { 0, 0 }, 2, 0, 0 },
	{ "huge", { 0, U32_MAX / 2, U32_MAX }, 3, 0, 4999 },
};

static void auo_duty_name(const struct auo_duty_case *c, char *name)
{
	strscpy(name, c->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(auo_duty, auo_duty_cases, auo_duty_name);

static void auo_test_lowest_duty(struct kunit *test)
{
	const struct auo_duty_case *c = test->param_value;

	KUNIT_EXPECT_EQ(test, auo_lowest_duty(c->levels, c->count, c->steps), c->duty);
}

static struct kunit_case auo_dimming_cases[] = {
	AUO_MODEL_CASE(auo_test_pwm_periods),
	KUNIT_CASE_PARAM(auo_test_lowest_duty, auo_duty_gen_params),
	{ }
};

static struct kunit_suite auo_dimming_suite = {
	.name = "auo_signage_dimming",
	.test_cases = auo_dimming_cases,
};

kunit_test_suite(auo_dimming_suite);
