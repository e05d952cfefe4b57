/* SPDX-License-Identifier: GPL-2.0-only */
/* All that the tool knows of an LVDS transmitter. Each has one file here. */
#ifndef AUO_HOST_H
#define AUO_HOST_H

#include "hosts/plan.h"
#include "report/figures.h"
#include "report/findings.h"

#define ONE_LINK    "one link at double the clock: no picture, or half of one"
#define WRONG_CLOCK "a pixel clock other than the one asked for, and so a wrong refresh rate"

/* On a transmitter: the user's word that its driver's known limit is patched out */
#define PATCHED	    "auo,kernel-patched"

struct panel {
	const struct dt_node *node;
	const struct auo_desc *desc;
	const struct auo_mapping *mapping;	/* NULL if it is wrong */
	struct auo_timing timing;		/* the preferred mode; clock 0 if it is wrong */
};

/* The host's end of a panel's links */
struct links {
	const struct dt_node *device;	/* the node with the compatible */
	const struct dt_node *first;	/* the owner of link 1's port: @device, or a node in it */
	const struct dt_node *second;	/* the same for link 2, or NULL */
};

/* Of a pair, the one that leads has the lower address or number in its name. */
static inline bool host_leads(const struct dt_node *device, const struct dt_node *twin)
{
	return strcmp(device->name, twin->name) <= 0;
}

/**
 * struct host - a transmitter, under one binding
 * @compatibles: shell patterns, with spaces between
 * @matches: tells this binding from another with the same compatible; optional
 * @name: what follows "the" in a message
 * @options: the kernel options that it needs
 * @ports: how many of the panel's ports it reads; 0 if it has only one link
 * @outputs: the number of the port on which its driver looks for each of those
 * @owner: the name of the nodes in it that have those ports; NULL if it has them itself
 * @patch: the value of PATCHED, and of --patched, that its rules know; optional
 * @max_khz: its highest pixel clock, or 0 if that is above every panel's
 * @start_ms: how long it takes to start its link, once the panel is prepared
 * @link_first: it starts its link before it prepares the panel; this is the cure, in its driver
 * @is_pair: each link is a device of its own
 * @refuses_crossed: its first output must carry the odd pixels
 * @ten_bits: it has a fifth data lane
 * @check: its own rules; optional
 * @plan: writes its nodes for "overlay"; returns NULL, or why it cannot
 */
struct host {
	const char *compatibles;
	bool (*matches)(const struct dt_node *device);
	const char *name;
	const char *options;
	int ports;
	u32 outputs[AUO_LINKS];
	const char *owner;
	const char *patch;
	u32 max_khz;
	u32 start_ms;
	const char *link_first;
	bool is_pair;
	bool refuses_crossed;
	bool ten_bits;
	void (*check)(const struct panel *panel, const struct links *links);
	const char *(*plan)(struct plan *plan);
};

#endif
