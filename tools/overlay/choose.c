// SPDX-License-Identifier: GPL-2.0-only
/* Which transmitter gets the panel. */

#include "hosts/hosts.h"
#include "overlay/choose.h"

#define MAX_NAMED 8

static const char *describe(const struct dt_node *node)
{
	return text("%s (\"%s\")", dt_label(node) ?: dt_path(node),
		    dt_string(node, "compatible", 0) ?: "");
}

/* The transmitters of one sort that a tree has */
struct group {
	const struct dt_node *first;
	const char *names;
	int count;
};

struct survey {
	struct group usable, one_link, unknown;
};

static void join(struct group *group, const struct dt_node *node)
{
	group->first = group->first ?: node;
	if (group->count++ < MAX_NAMED)
		group->names = list_add(group->names, describe(node));
}

/* Cameras and panels have LVDS too. */
static bool looks_like_transmitter(const struct dt_node *node)
{
	return dt_matches(node, "*-lvds *-ldb *-ldb-* lvds-encoder *,*lvds[0-9]") &&
	       !dt_matches(node, "*panel* *cif-* *csi* *[-,]isp* *cam* *[-,]rx-* *receiver*");
}

/* Of a pair, the first stands for both. */
static const struct dt_node *leader(const struct host *host, const struct dt_node *node)
{
	const struct dt_node *twin = host ? host_twin(host, node) : NULL;

	return twin && !host_leads(node, twin) ? twin : node;
}

static struct survey survey(const struct dt *dt, const struct dt_node *wanted)
{
	struct survey found = { };
	const struct dt_node *node;
	const struct host *host;

	for (node = dt->nodes + 1; node < dt->nodes + dt->count; node++) {
		if (!dt_has(node, "compatible") || (wanted && node != wanted))
			continue;

		host = host_find(node);
		if (host && host->ports && leader(host, node) == node)
			join(&found.usable, node);
		else if (host && !host->ports)
			join(&found.one_link, node);
		else if (!host && (wanted || looks_like_transmitter(node)))
			join(&found.unknown, node);
	}

	return found;
}

static const char *why_not(const struct dt *dt, const struct survey *found)
{
	const char *unknown = !found->unknown.count ? NULL :
		text("overlay does not know the transmitter %s", found->unknown.names);
	bool is_rk3568 = dt_is(dt->nodes, "rockchip,rk3568");
	const char *soc = "";
	int i;

	if (found->one_link.count)
		return text("%s can drive one LVDS link only, and the panel needs two%s%s",
			    found->one_link.names,
			    !is_rk3568 ? "" :
			    ". The RK3568 has a second, which this kernel's tree lacks: use Rockchip's 6.1",
			    unknown ? text("; %s", unknown) : "");
	if (unknown)
		return unknown;

	for (i = 0; i < MAX_NAMED && dt_string(dt->nodes, "compatible", i); i++)
		soc = dt_string(dt->nodes, "compatible", i);

	return text("the tree (\"%s\") has no LVDS transmitter that overlay knows. If the SoC has one, %s",
		    soc, is_rk3568 ?
		    "mainline lacks it: use the tree of Rockchip's kernel" :
		    "this tree may be older than its nodes: try a newer kernel's");
}

/* Fills in the plan's device and twin. Returns an exit status, and explains a refusal. */
int choose_host(struct plan *plan, const struct dt_node *wanted, const struct host **host)
{
	const struct dt *dt = plan->patch.dt;
	const struct dt_node *device = dt_device(wanted);
	struct survey found, all = survey(dt, NULL);

	found = wanted ? survey(dt, device ? leader(host_find(device), device) : wanted) : all;
	if (found.usable.count > 1)
		return fail(EXIT_INPUT, "the tree has %d LVDS transmitters; choose with --host: %s",
			    found.usable.count, found.usable.names);

	if (!found.usable.count && all.usable.count)
		return fail(EXIT_FINDING, "%s; for --host there is %s",
			    device ? why_not(dt, &found) : text("%s is no device", dt_path(wanted)),
			    all.usable.names);
	if (!found.usable.count)
		return fail(EXIT_FINDING,
			    "%s.\nIt knows: %s.\nAdd one of those bridges to the tree, or write the nodes by hand and run \"auo-panel check\".",
			    why_not(dt, &found), host_names());

	plan->device = found.usable.first;
	*host = host_find(plan->device);
	plan->twin = host_twin(*host, plan->device);
	if ((*host)->is_pair && !plan->twin)
		return fail(EXIT_FINDING,
			    "%s drives one link, and the tree lacks its twin for the second; restore that from the SoC's .dtsi",
			    describe(plan->device));

	return EXIT_CLEAN;
}
