// SPDX-License-Identifier: GPL-2.0-only
/* The thresholds are the project's choice. After changing one, run "make bench-scenes". */

#include "watch/edges.h"
#include "watch/lanes.h"

/* In levels of brightness */
#define UNMOVED		3	/* between two looks at one picture */
#define CONTRAST	24	/* across an edge */
#define FLAT		5	/* across what is surely no edge */

#define GONE		TICKS(6)	/* the looks within 10 seconds always add up to this */
#define OF_LATE		TICKS(30)
#define STANDING	TICKS(16)
#define FIRST_CREDIT	TICKS(30)
#define MOST_CREDIT	TICKS(120)
#define FLICKER_COST	TICKS(12)

struct look {
	u8 ticks, old_age;
	bool black, any_old;
	u32 kept, lost, lost_ages;	/* of the edges that were STANDING */
};

/* Some neighbouring points, during a look */
struct points {
	int x;
	const u8 *now, *last;
	lanes same;	/* those that are at their level */
	lanes gone;	/* those that have been away for so long that they start anew */
	lanes kept;	/* a count, for the whole line */
};

/* Red and blue may be either way round. These weights keep a codec's coarse colour out. */
static u8 brightness(u32 point)
{
	return ((point >> 16 & 255) + 6 * (point >> 8 & 255) + (point & 255)) / 8;
}

/* Returns if the frame is black. Its border is no edge. */
static bool read_levels(u8 (*restrict levels)[PADDED_POINTS], const struct frame *restrict frame)
{
	u8 highest = 0, *line;
	int i, x;

	for (i = 0; i < FRAME_LINES; i++) {
		line = levels[i] + REACH;
		for (x = 0; x < LINE_POINTS; x++) {
			line[x] = brightness(frame->points[i][x]);
			highest = max(highest, line[x]);
		}
		memset(line - REACH, line[0], REACH);
		memset(line + LINE_POINTS, line[LINE_POINTS - 1], REACH);
	}

	return highest <= BLACK;
}

static lanes distance(const u8 *a, const u8 *b)
{
	return lanes_distance(lanes_load(a), lanes_load(b));
}

/* This and the next return flags. A black screen does as well as motion. */
static lanes levels_add(struct line *line, struct points *p, const struct look *look)
{
	lanes now = lanes_load(p->now), level = lanes_load(line->level + p->x);
	lanes with = lanes_min(lanes_load(line->with + p->x) + look->ticks, OF_LATE);
	lanes away = lanes_load(line->away + p->x) + look->ticks;

	p->same = look->black ? lanes_of(0) : where(lanes_distance(now, level) <= SHAKE);
	p->gone = ~p->same & where(away >= GONE);

	/* The level creeps to the middle of a codec's noise. */
	level += p->same & ((where(now > level) & 1) - (where(now < level) & 1));
	lanes_store(line->level + p->x, lanes_pick(p->gone, now, level));
	lanes_store(line->with + p->x, p->same & with);
	lanes_store(line->away + p->x, ~(p->same | p->gone) & away);

	return (p->same & where(with == OF_LATE) & STEADY) |
	       (where(distance(p->now, p->last) <= UNMOVED) &
		where(distance(p->now, p->now - REACH) > CONTRAST) & RESTING);
}

/*
 * An edge earns credit while it is seen, and pays while its point is away or
 * both its sides are the same. If it is only faint, video that is about as bright
 * may be hiding it. One that comes and goes, as text scrolls past, pays more.
 */
static lanes side_add(struct side *side, int reach, u8 flag, struct points *p, struct look *look)
{
	lanes age = lanes_load(side->age + p->x), credit = lanes_load(side->credit + p->x);
	lanes contrast = distance(p->now, p->now + reach);
	lanes seen = (p->same | p->gone) & where(contrast > CONTRAST);
	lanes flat = p->same & where(contrast <= FLAT);
	lanes lost, cost, stays, old;

	if (!lanes_any(seen | credit))
		return lanes_of(0);

	lost = p->gone & where(age >= STANDING);
	if (lanes_any(lost)) {
		look->lost += lanes_sum(lost & 1);
		look->lost_ages += lanes_sum(lost & age);
	}

	cost = lanes_pick(flat & where(distance(p->last, p->last + reach) > CONTRAST),
			  lanes_of(FLICKER_COST), (flat | ~p->same) & look->ticks);
	stays = ~p->gone & where(credit > cost);
	credit = lanes_min(credit + (seen & look->ticks) - cost, MOST_CREDIT);
	age = stays & lanes_min(age + look->ticks, look->old_age);
	lanes_store(side->credit + p->x, lanes_pick(stays, credit, seen & FIRST_CREDIT));
	lanes_store(side->age + p->x, age);

	p->kept += where(age >= STANDING) & 1;
	old = where(age == look->old_age);
	look->any_old |= lanes_any(old);

	return old & (OLD | (p->same & ~flat & flag));
}

static void line_add(struct line *line, const u8 *levels, struct look *look)
{
	struct points p = {};
	lanes flags;

	for (p.x = 0; p.x < LINE_POINTS; p.x += LANES) {
		p.now = levels + REACH + p.x;
		p.last = line->last + REACH + p.x;
		flags = levels_add(line, &p, look);
		flags |= side_add(&line->left, -REACH, OLD_ON_LEFT, &p, look);
		flags |= side_add(&line->right, REACH, OLD_ON_RIGHT, &p, look);
		lanes_store(line->flags + p.x, flags);
	}
	look->kept += lanes_sum(p.kept);
	memcpy(line->last, levels, sizeof(line->last));
}

static void forget_unseen(struct line *line, struct side *side, int reach, u32 oldest)
{
	const u8 *now = line->last + REACH;
	int x;

	for (x = 0; x < LINE_POINTS; x++) {
		if (!side->credit[x] || side->age[x] > oldest ||
		    (line->with[x] && abs(now[x] - now[x + reach]) > CONTRAST))
			continue;

		side->credit[x] = 0;
		side->age[x] = 0;
		line->flags[x] &= RESTING | STEADY;
	}
}

/* Take a look, @ticks after the one before. Returns if any edge is old. Unread points are black. */
bool edges_add(struct edges *edges, const struct frame *frame, u32 ticks, u32 old_age)
{
	struct look look = { min(ticks, GONE), min(old_age, UCHAR_MAX - GONE) };
	static u8 levels[FRAME_LINES][PADDED_POINTS];
	struct line *line = edges->lines;
	u32 oldest;
	int i;

	look.black = read_levels(levels, frame);
	for (i = 0; i < FRAME_LINES; i++)
		line_add(&line[i], levels[i], &look);

	/* When most edges go at once, the rest of about their age are not merely hidden. */
	for (i = 0; look.lost > look.kept && i < FRAME_LINES; i++) {
		oldest = look.lost_ages * 5 / 4 / look.lost;
		forget_unseen(&line[i], &line[i].left, -REACH, oldest);
		forget_unseen(&line[i], &line[i].right, REACH, oldest);
	}

	return look.any_old;
}
