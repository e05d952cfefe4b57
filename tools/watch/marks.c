// SPDX-License-Identifier: GPL-2.0-only
/*
 * A point that keeps its brightness proves little: so does the sky in a slow
 * pan. A mark is made of strokes: runs of such points, with an old edge at each
 * end. A letterbox's bars and a ticker's band have no such ends.
 *
 * Among so many points, some are alike in two slides by chance. So strokes count
 * only where they outnumber their rivals, the other edges that are at rest there.
 */

#include "watch/marks.h"

/* In points */
#define WIDEST		(LINE_POINTS / 2)
#define WIDEST_BLACK	24
#define FRINGE		4	/* beside a stroke, where the video shows through it */

#define FEWEST_ENDS	8
/* For this long before the limit, a mark must outnumber its rivals. A new slide has none yet. */
#define PROOF_MS	20000

/* Of a region */
struct count {
	u32 old, ends, rivals;
};

/* Is the point at @x within a stroke that begins at @start? */
static bool in_stroke(const struct line *line, int start, int x)
{
	return x - start < (line->level[start] <= BLACK ? WIDEST_BLACK : WIDEST) &&
	       abs(line->level[x] - line->level[start]) <= SHAKE && line->flags[x] & (OLD | STEADY);
}

/* The screen's border may be one end of a stroke, but not of a black one: that is a bar. */
static void count_ends(const struct line *line, struct count *counts)
{
	int start = line->level[0] > BLACK ? 0 : -1, x;

	for (x = 0; x < LINE_POINTS; x++) {
		if (line->flags[x] & OLD_ON_LEFT)
			start = x;
		else if (start >= 0 && !in_stroke(line, start, x))
			start = -1;

		if (start >= 0 && (line->flags[x] & OLD_ON_RIGHT ||
				   (x == LINE_POINTS - 1 && line->level[x] > BLACK))) {
			counts[start / REGION_WIDTH].ends++;
			counts[x / REGION_WIDTH].ends++;
		}
	}
}

static void count_old_and_rivals(const struct line *line, struct count *counts)
{
	int rival = -1, old = -LINE_POINTS, x;

	for (x = 0; x < LINE_POINTS; x++) {
		if (line->flags[x] & OLD) {
			counts[x / REGION_WIDTH].old++;
			old = x;
			rival = -1;
		} else if (rival >= 0 && x - rival == FRINGE) {
			counts[rival / REGION_WIDTH].rivals++;
			rival = -1;
		} else if (line->flags[x] & RESTING && rival < 0 && x - old > FRINGE) {
			rival = x;
		}
	}
}

static void mark_add(struct mark *mark, struct count (*counts)[FRAME_COLUMNS], int row, int column,
		     u32 ms)
{
	struct count near = {};
	int i, j;

	for (i = max(row - 1, 0); i < min(row + 2, FRAME_ROWS); i++) {
		for (j = max(column - 1, 0); j < min(column + 2, FRAME_COLUMNS); j++) {
			near.old += counts[i][j].old;
			near.ends += counts[i][j].ends;
			near.rivals += counts[i][j].rivals;
		}
	}

	/* A slide is at rest only from its second look, so the last one's rivals linger. */
	near.rivals = max(near.rivals, mark->rivals * 3 / 4);

	/* It has gone; or it has only now grown old, at some time since the last look. */
	if (near.old * 2 <= mark->old || !mark->old)
		*mark = (struct mark){};
	else if (counts[row][column].ends && near.ends >= max(2 * near.rivals, FEWEST_ENDS))
		mark->proof_ms = min(mark->proof_ms + ms, PROOF_MS);
	else
		mark->proof_ms -= min(mark->proof_ms, 2 * ms);
	mark->still |= mark->proof_ms == PROOF_MS;
	mark->old = near.old;
	mark->rivals = near.rivals;
}

/* Take a look, @ms after the one before. One that comes within the same tick is skipped. */
void marks_add(struct marks *marks, const struct frame *frame, u32 ms, u32 limit_ms)
{
	struct count counts[FRAME_ROWS][FRAME_COLUMNS] = {};
	u32 ticks = (marks->spare_ms + ms) / TICK_MS;
	int i, j;

	marks->spare_ms = (marks->spare_ms + ms) % TICK_MS;
	if (!ticks)
		return;

	if (!edges_add(&marks->edges, frame, ticks, (limit_ms - PROOF_MS) / TICK_MS + 1)) {
		memset(marks->regions, 0, sizeof(marks->regions));
		return;
	}

	for (i = 0; i < FRAME_LINES; i++) {
		count_ends(&marks->edges.lines[i], counts[i / REGION_LINES]);
		count_old_and_rivals(&marks->edges.lines[i], counts[i / REGION_LINES]);
	}
	for (i = 0; i < FRAME_ROWS; i++)
		for (j = 0; j < FRAME_COLUMNS; j++)
			mark_add(&marks->regions[i][j], counts, i, j, ticks * TICK_MS);
}
