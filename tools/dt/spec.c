// SPDX-License-Identifier: GPL-2.0-only
/* Specifiers, such as <&gpio1 5 0>, and who claims which GPIO or PWM. */

#include "dt/spec.h"

#define MAX_GPIO_LINE	511
#define MAX_GPIO_FLAGS	0x3f

/* Properties of plain numbers, or of other specifiers, whose cells can look like a GPIO's */
#define NOT_GPIOS	"reg *ranges *-range *clock* dmas resets io-channels mux-controls "	\
			"interrupt-* *-levels *-map *pins *-mask *-table *-names"

static void read_args(const struct dt_node *node, const char *property, const char *cells,
		      struct dt_spec *spec)
{
	u32 i;

	spec->count = min(dt_cell(spec->provider, cells, 0), DT_MAX_ARGS);
	for (i = 0; i < DT_MAX_ARGS; i++)
		spec->args[i] = i < spec->count ? dt_cell(node, property, spec->end++) : 0;
}

/*
 * Step through a list, from a @spec that is all zeros. @cells names the
 * provider's property that counts the arguments. A reference to no node ends it.
 */
bool dt_spec_next(const struct dt_node *node, const char *property, const char *cells,
		  struct dt_spec *spec)
{
	if (spec->end >= dt_count(node, property))
		return false;

	spec->provider = dt_follow(node, property, spec->end);
	if (!spec->provider && dt_cell(node, property, spec->end))
		return false;

	spec->end++;
	read_args(node, property, cells, spec);

	return true;
}

/* All zeros if there is no such entry */
struct dt_spec dt_spec_at(const struct dt_node *node, const char *property, const char *cells,
			  int index)
{
	struct dt_spec spec = { };

	while (index-- >= 0)
		if (!dt_spec_next(node, property, cells, &spec))
			return (struct dt_spec){ };

	return spec;
}

/* As source, without the angle brackets */
const char *dt_spec_text(const struct dt_spec *spec)
{
	const char *source = dt_reference(spec->provider);
	u32 i;

	for (i = 0; i < spec->count; i++)
		source = text("%s %u", source, spec->args[i]);

	return source;
}

/* The position of a clock in "assigned-clocks", or -1 */
static int assigned_index(const struct dt_node *node, u32 id)
{
	struct dt_spec spec = { };
	int i;

	for (i = 0; dt_spec_next(node, "assigned-clocks", "#clock-cells", &spec); i++)
		if (spec.count == 1 && spec.args[0] == id)
			return i;

	return -1;
}

/* All zeros if the node gives that clock no parent */
struct dt_spec dt_assigned_parent(const struct dt_node *node, u32 id)
{
	return dt_spec_at(node, "assigned-clock-parents", "#clock-cells", assigned_index(node, id));
}

/* In Hz, or 0 */
u32 dt_assigned_rate(const struct dt_node *node, u32 id)
{
	int index = assigned_index(node, id);

	return index < 0 ? 0 : dt_cell(node, "assigned-clock-rates", index);
}

/* The kernel takes "enable-gpio" for "enable-gpios". @function is "enable-", say, or "". */
const char *dt_gpio_name(const struct dt_node *node, const char *function)
{
	const char *plural = text("%sgpios", function), *singular = text("%sgpio", function);

	return !dt_has(node, plural) && dt_has(node, singular) ? singular : plural;
}

/* With three arguments, the first is a bank of 32 lines. */
u32 dt_gpio_line(const struct dt_spec *spec)
{
	return spec->count == 3 ? 32 * spec->args[0] + spec->args[1] : spec->args[0];
}

bool dt_gpio_is_low(const struct dt_node *node, const char *property)
{
	struct dt_spec spec = dt_spec_at(node, property, "#gpio-cells", 0);

	return spec.count > 1 && spec.args[spec.count - 1] & DT_INVERTED;
}

/* With one argument, that is the period. */
u32 dt_pwm_channel(const struct dt_spec *spec)
{
	return spec->count > 1 ? spec->args[0] : 0;
}

static void claim(struct dt_claim **list, const struct dt_node *node, const char *property,
		  const struct dt_spec *spec)
{
	struct dt_claim *new = keep(malloc(sizeof(*new)));
	bool is_pwm = !strcmp(property, "pwms");
	u32 flags = is_pwm ? spec->args[2] : spec->count > 1 ? spec->args[spec->count - 1] : 0;

	*new = (struct dt_claim){ node, property, spec->provider, is_pwm,
				  is_pwm ? dt_pwm_channel(spec) : dt_gpio_line(spec),
				  flags & DT_INVERTED, *list };
	*list = new;
}

static void claim_list(struct dt_claim **list, const struct dt_node *node, const char *property,
		       const char *cells)
{
	struct dt_spec spec = { };

	while (dt_spec_next(node, property, cells, &spec))
		if (spec.count)
			claim(list, node, property, &spec);
}

/* For a list that leaves out its provider */
static void claim_bare(struct dt_claim **list, const struct dt_node *node, const char *property,
		       const char *cells, const struct dt_node *provider)
{
	struct dt_spec spec = { provider };

	while (dt_cell(provider, cells, 0) && spec.end < dt_count(node, property)) {
		read_args(node, property, cells, &spec);
		claim(list, node, property, &spec);
	}
}

/* Vendors' drivers read GPIOs under any name. A blob has no types, so go by the shape. */
static bool looks_like_gpios(const struct dt_node *node, const char *name)
{
	size_t cells = dt_count(node, name);
	struct dt_spec spec = { };

	while (cells >= 3 && dt_spec_next(node, name, "#gpio-cells", &spec))
		if (!dt_has(spec.provider, "gpio-controller") || spec.count < 2 ||
		    dt_gpio_line(&spec) > MAX_GPIO_LINE ||
		    spec.args[spec.count - 1] > MAX_GPIO_FLAGS)
			return false;

	return cells && spec.end == cells && !dt_name_matches(name, NOT_GPIOS);
}

static void claim_property(struct dt_claim **list, const struct dt_node *node, const char *name)
{
	const struct dt_node *parent;

	if (!strcmp(name, "pwms")) {
		claim_list(list, node, name, "#pwm-cells");
	} else if (!strcmp(name, "interrupts-extended")) {
		claim_list(list, node, name, "#interrupt-cells");
	} else if (!strcmp(name, "interrupts")) {
		parent = dt_follow(node, "interrupt-parent", 0);
		if (dt_has(parent, "gpio-controller"))
			claim_bare(list, node, name, "#interrupt-cells", parent);
	} else if (!strstr(name, "gpio") || !dt_name_matches(name, DT_GPIO_NAMES)) {
		if (looks_like_gpios(node, name))
			claim_list(list, node, name, "#gpio-cells");
	} else if (dt_has(node, "gpio-hog")) {
		claim_bare(list, node, name, "#gpio-cells", node->parent);
	} else if (!strstr(name, "nr-gpio")) {
		claim_list(list, node, name, "#gpio-cells");
	}
}

/* The PWM channels and GPIO lines that enabled nodes use, as pins, hogs or interrupts */
const struct dt_claim *dt_claims(const struct dt *dt)
{
	struct dt_claim *list = NULL;
	const struct dt_node *node;
	const char *name;
	int cursor;

	for (node = dt->nodes; node < dt->nodes + dt->count; node++) {
		if (!strncmp(node->name, "__", 2) || dt_is_named(node, "aliases") ||
		    dt_disabled(node))
			continue;

		for (cursor = 0; (name = dt_next_property(node, &cursor));)
			claim_property(&list, node, name);
	}

	return list;
}
