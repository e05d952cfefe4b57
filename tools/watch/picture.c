// SPDX-License-Identifier: GPL-2.0-only

#include "watch/picture.h"

/* AUO defines neither "still" nor "moving"; these are the project's choice. */
#define NOISE		8	/* levels by which a codec or dithering shakes a still picture */
#define ROUNDING	1	/* the same, for a plain colour */
#define PAUSE_MS	3000	/* a longer one ends a motion */
#define FRESH_MS	30000
#define REMEDY_MS	120000	/* after "still", the motion that it asks for is timed closely */
#define UNREAD_LOOKS	3	/* a player may free a buffer just as it is looked for */
#define LOOK_MS		3000
#define URGENT_LOOK_MS	1250

static bool alike(const u32 *a, const u32 *b, int levels)
{
	int i, shift;

	for (i = 0; i < REGION_POINTS; i++)
		for (shift = 0; a[i] != b[i] && shift < 24; shift += 8)
			if (abs((u8)(a[i] >> shift) - (u8)(b[i] >> shift)) > levels)
				return false;

	return true;
}

static void motion_add(struct motion *motion, bool moved, u32 ms)
{
	motion->pause_ms += ms;
	if (moved) {
		motion->length_ms += motion->length_ms ? motion->pause_ms : ms;
		motion->pause_ms = 0;
	} else if (motion->pause_ms > PAUSE_MS) {
		motion->length_ms = 0;
	}
}

enum change { SAME, MOVED, DARK };

/*
 * The time of a held picture ends with enough motion, or when another picture
 * has taken its place. A blink does not end it. Black does as well as motion:
 * the datasheets offer both as a screen saver.
 */
static enum change region_add(struct region *region, const u32 *points, u32 ms, u32 motion_ms)
{
	static const u32 black[REGION_POINTS];
	bool away = !alike(points, region->held, NOISE);
	enum change change = SAME;

	if (alike(points, black, BLACK))
		change = DARK;
	else if ((away || region->away) && memcmp(points, region->last, sizeof(region->last)))
		change = MOVED;
	memcpy(region->last, points, sizeof(region->last));
	motion_add(&region->motion, change != SAME, ms);

	if (change != SAME ? region->motion.length_ms >= motion_ms :
			     away && !region->motion.length_ms) {
		memcpy(region->held, points, sizeof(region->held));
		region->held_ms = region->motion.pause_ms;
		region->shaken = false;
		away = false;
	} else if (change == SAME && !away) {
		region->held_ms += ms;
		region->shaken = region->shaken || !alike(points, region->held, ROUNDING);
	}
	region->away = away;

	return change;
}

/* Returns if all of them could be read. */
static bool pick_points(const struct frame *frame, int row, int column, u32 *points)
{
	const int step = REGION_WIDTH * REGION_LINES / REGION_POINTS;
	int line, x;

	for (line = row * REGION_LINES; line < (row + 1) * REGION_LINES; line++) {
		for (x = step / 2; x < REGION_WIDTH; x += step) {
			*points = frame->points[line][column * REGION_WIDTH + x];
			if (*points++ == POINT_UNREAD)
				return false;
		}
	}

	return true;
}

static void area_include(struct area *area, const struct frame *frame, int row, int column)
{
	int width = frame->width / FRAME_COLUMNS, height = frame->height / FRAME_ROWS;
	int x = column * width, y = row * height, right;

	/* Regions come from the top down. */
	if (!area->width)
		*area = (struct area){ x, y };
	right = max(area->x + (int)area->width, x + width);
	area->x = min(area->x, x);
	area->width = right - area->x;
	area->height = y + height - area->y;
}

/* What one look found, over all regions */
struct survey {
	struct area areas[NUM_VERDICTS];
	u32 blocks, exact_blocks, marks, moving;	/* in regions */
	bool suspect_changed;
};

/* Two by two regions, of which this is the last. A single row may be a ticker's margin. */
static void survey_block(const struct picture *picture, int row, int column, struct survey *survey)
{
	bool still = row && column, exact = true;
	int i;

	for (i = 0; still && i < 4; i++) {
		const struct region *region = &picture->regions[row - i / 2][column - i % 2];

		still = region->still;
		exact &= !region->shaken;
	}
	survey->blocks += still;
	survey->exact_blocks += still && exact;
}

/* While most of the picture moves, what is only nearly still may be the sky in a slow pan. */
static bool survey_is_still(const struct survey *survey)
{
	return survey->marks || survey->exact_blocks ||
	       (survey->blocks && survey->moving < FRAME_ROWS * FRAME_COLUMNS / 2);
}

static void survey_region(struct picture *picture, const struct frame *frame, int row, int column,
			  u32 ms, const struct auo_usage *usage, struct survey *survey)
{
	struct region *region = &picture->regions[row][column];
	bool marked = picture->marks.regions[row][column].still;
	enum change change = SAME;
	u32 points[REGION_POINTS];
	enum verdict verdict;

	if (pick_points(frame, row, column, points)) {
		region->unread = 0;
		change = region_add(region, points, ms, usage->motion_s * 1000);
	} else if (++region->unread >= UNREAD_LOOKS) {
		*region = (struct region){ .unread = UNREAD_LOOKS };
	}

	region->still = region->held_ms > usage->still_s * 1000;
	survey->moving += !region->still && change != DARK;
	survey->marks += marked;
	survey_block(picture, row, column, survey);

	verdict = region->still || marked ? PICTURE_STILL : PICTURE_UNKNOWN;
	if (verdict == PICTURE_STILL || region->unread == UNREAD_LOOKS) {
		area_include(&survey->areas[verdict], frame, row, column);
		region->suspect = true;
	} else if (picture->verdict == PICTURE_OK) {
		region->suspect = false;
	}

	survey->suspect_changed |= region->suspect && change != SAME;
	picture->fresh &= !region->unread && !marked && region->held_ms < FRESH_MS;
	picture->urgent |= (region->held_ms >= FRESH_MS && region->motion.length_ms) ||
			   region->unread % UNREAD_LOOKS;
	if (change == MOVED)
		picture->quiet_ms = 0;
}

/* Take a look, @ms after the one before. */
void picture_add(struct picture *picture, const struct frame *frame, u32 ms,
		 const struct auo_usage *usage)
{
	u64 motion_ms = picture->motion.length_ms;
	struct survey survey = {};
	enum verdict before = picture->verdict, verdict;
	int row, column;

	picture->fresh = true;
	picture->urgent = false;
	picture->verdict_ms += ms;
	picture->quiet_ms += ms;
	picture->clear_ms += ms;
	marks_add(&picture->marks, frame, ms, usage->still_s * 1000);
	for (row = 0; row < FRAME_ROWS; row++)
		for (column = 0; column < FRAME_COLUMNS; column++)
			survey_region(picture, frame, row, column, ms, usage, &survey);

	/* A motion still counts in the look that finds it over, when its last regions settle. */
	motion_add(&picture->motion, survey.suspect_changed, ms);
	motion_ms = max(motion_ms, picture->motion.length_ms);

	verdict = survey_is_still(&survey) ? PICTURE_STILL : PICTURE_UNKNOWN;
	if (survey.areas[verdict].width) {
		picture->verdict = verdict;
		picture->area = survey.areas[verdict];
		picture->clear_ms = 0;
	} else if (motion_ms >= usage->motion_s * 1000 ||
		   picture->clear_ms > (usage->still_s + usage->motion_s) * 1000) {
		/* The second is a slide show, which is neither still nor ever in motion. */
		picture->verdict = PICTURE_OK;
		picture->motion = (struct motion){};
	}

	if (picture->verdict != before)
		picture->verdict_ms = 0;
	picture->urgent |= picture->verdict == PICTURE_STILL && picture->verdict_ms < REMEDY_MS;
	picture->urgent |= picture->motion.length_ms && motion_ms < usage->motion_s * 1000;
}

/* Until the next look. It is uneven, so that no animation can keep in step. */
u32 picture_wait_ms(bool urgent)
{
	u32 least = (urgent ? URGENT_LOOK_MS : LOOK_MS) * 2 / 3;

	return least + rand() % least;
}

/* Is it a "moving picture", for which some models have a longer day? */
bool picture_is_moving(const struct picture *picture)
{
	return picture->fresh && picture->quiet_ms < FRESH_MS;
}
