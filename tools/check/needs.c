// SPDX-License-Identifier: GPL-2.0-only
/* A device whose supplier is disabled waits for it for ever, and says nothing. */

#include "check/rules.h"

/* Lists of suppliers that a probe waits for */
static const struct {
	const char *names;
	const char *cells;	/* the property that counts their arguments */
	bool has_own;		/* they have suppliers of their own */
} suppliers[] = {
	{ "phys", "#phy-cells", true },
	{ "fsl,dpr-channels", "", true },
	{ "clocks", "#clock-cells" },
	{ "power-domains", "#power-domain-cells" },
	{ "resets", "#reset-cells" },
	{ DT_GPIO_NAMES, "#gpio-cells" },
	{ "*-supply interrupt-parent renesas,fcp fsl,prgs fsl,pixel-combiner", "" },
};

static void check_suppliers(const struct dt_node *node, int depth)
{
	struct dt_spec spec;
	const char *name;
	int cursor = 0;
	size_t i;

	while (node && (name = dt_next_property(node, &cursor))) {
		for (i = 0; i < ARRAY_SIZE(suppliers); i++) {
			if (!dt_name_matches(name, suppliers[i].names))
				continue;

			spec = (struct dt_spec){ };
			while (spec.end < 64 &&
			       dt_spec_next(node, name, suppliers[i].cells, &spec)) {
				check_enabled(spec.provider,
					      text("%s of %s", dt_printable(name), dt_path(node)));
				if (suppliers[i].has_own && !depth)
					check_suppliers(dt_device(spec.provider), 1);
			}
		}
	}
}

/* The suppliers of a node, and of the device that it is in */
void check_needs(const struct dt_node *node)
{
	check_suppliers(node, 0);
	if (dt_device(node) != node)
		check_suppliers(dt_device(node), 0);
}
