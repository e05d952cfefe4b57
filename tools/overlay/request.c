// SPDX-License-Identifier: GPL-2.0-only
/* From the words of the command line to nodes of the tree. */

#include <ctype.h>

#include "base/model.h"
#include "overlay/request.h"
#include "report/figures.h"

#define MAX_CHOICES	 24
#define VDD_FALL_MS	 100	/* our choice: the datasheets leave t6 to the board */
#define MAX_FALL_MS	 10000
#define ONE_CHANNEL_PWMS "fsl,imx27-pwm renesas,pwm-rcar rockchip,rk3*-pwm ti,am3352-ecap"

struct parser {
	const struct dt *dt;
	option_fn option;
	const void *context;
	const char *name;	/* of the option at hand */
	int status;		/* of the first mistake */
};

/* What an option's node must be */
struct kind {
	const char *name;
	bool (*is)(const struct dt_node *node);
};

static bool is_gpio(const struct dt_node *node)
{
	return dt_cell(node, "#gpio-cells", 0);
}

static bool is_pwm(const struct dt_node *node)
{
	return dt_cell(node, "#pwm-cells", 0);
}

static bool is_regulator(const struct dt_node *node)
{
	return dt_matches(node, "regulator-*") || dt_has(node, "regulator-name") ||
	       dt_has(node, "regulator-min-microvolt");
}

/* Pin groups have such names too, but no cells. */
static bool is_i2c(const struct dt_node *node)
{
	return dt_name_matches(node->name, "i2c i2c[-@0-9]* *-i2c *-i2c@*") ?
		       dt_has(node, "#address-cells") || dt_has(node, "compatible") :
		       dt_matches(node, "*-i2c i2c-gpio");
}

static bool is_pin_group(const struct dt_node *node)
{
	const struct dt_node *device = dt_device(node);

	return device != node && (dt_matches(device, "*pinctrl* *iomux* *pfc* *gpio* *padconf*") ||
				  dt_name_matches((device ?: node->parent)->name, "pin* iomux*"));
}

static bool is_any(const struct dt_node *node)
{
	return true;
}

static const struct kind gpio_kind = { "GPIO controller", is_gpio };
static const struct kind pwm_kind = { "PWM controller", is_pwm };
static const struct kind regulator_kind = { "regulator", is_regulator };
static const struct kind i2c_kind = { "I2C bus", is_i2c };
static const struct kind pinctrl_kind = { "pin group", is_pin_group };
static const struct kind any_kind = { NULL, is_any };

static const char *value(struct parser *parser, const char *name)
{
	parser->name = name;

	return parser->status ? NULL : parser->option(parser->context, name);
}

static void refuse(struct parser *parser, const char *why)
{
	if (!parser->status)
		parser->status = fail(EXIT_INPUT, "--%s %s: %s", parser->name,
				      value(parser, parser->name), why);
}

static const char *choices(const struct dt *dt, const struct kind *kind)
{
	const struct dt_node *node;
	const char *list = NULL;
	int count = 0;

	for (node = dt->nodes + 1; node < dt->nodes + dt->count && count <= MAX_CHOICES; node++)
		if (kind->is(node))
			list = list_add(list, count++ == MAX_CHOICES ? "..." :
					      dt_label(node) ?: dt_path(node));

	return list ? text("choose a %s among %s", kind->name, list) :
		      text("the tree has no %s", kind->name);
}

/* Takes "gpio1", "&gpio1", "/soc/gpio@1000" and "&{/soc/gpio@1000}". */
static const struct dt_node *find_node(struct parser *parser, const char *name,
				       const struct kind *kind)
{
	const struct dt_node *node;
	const char *why;

	if (!name)
		return NULL;

	name += strspn(name, "&{");
	name = text("%.*s", (int)strcspn(name, "}"), name);
	node = dt_find(parser->dt, name);
	if (node && node->parent && kind->is(node))
		return node;

	if (node)
		why = text("%s is no %s%s", dt_path(node), kind->name ?: "device",
			   kind == &regulator_kind && is_gpio(node) ? " (for a GPIO, add :LINE)" : "");
	else if (*name == '/')
		why = text("the tree has no node %s", name);
	else if (dt_child(parser->dt->nodes, "__symbols__"))
		why = text("the tree has no label '%s'", name);
	else
		why = text("the tree was built without symbols (dtc -@), so give a path for the label '%s'",
			   name);
	refuse(parser, kind->name ? text("%s; %s", why, choices(parser->dt, kind)) : why);

	return NULL;
}

/* Decimal, even with a leading zero; or hexadecimal after 0x */
static bool parse_u32(const char *word, u32 *number)
{
	unsigned long long parsed;
	char *end;

	parsed = strtoull(word, &end, strncmp(word, "0x", 2) ? 10 : 16);
	*number = parsed;

	return isdigit((unsigned char)*word) && !*end && parsed == *number;
}

/* NODE:LINE[:low|:high]; @low says what neither means, and receives what was said. */
static struct dt_spec parse_gpio(struct parser *parser, const char *word, bool *low)
{
	char *rest = word ? text("%s", word) : NULL;
	const char *name = strsep(&rest, ":"), *number = strsep(&rest, ":");
	struct dt_spec spec = { find_node(parser, name, &gpio_kind) };
	u32 line = 0;

	if (!spec.provider)
		return spec;

	if (!number || !parse_u32(number, &line) || (rest && !dt_name_matches(rest, "low high")))
		refuse(parser, "write a GPIO as NODE:LINE or NODE:LINE:low, such as gpio1:5");
	if (rest)
		*low = !strcmp(rest, "low");

	spec.count = dt_cell(spec.provider, "#gpio-cells", 0);
	if (spec.count > 3 || (spec.count == 1 && *low)) {
		refuse(parser, "its controller's #gpio-cells do not fit that form");
		return (struct dt_spec){ };
	}

	spec.args[0] = spec.count == 3 ? line / 32 : line;
	spec.args[1] = line % 32;
	if (spec.count > 1)
		spec.args[spec.count - 1] = *low ? DT_INVERTED : 0;

	return spec;
}

static struct rail_source parse_rail(struct parser *parser, const char *word)
{
	struct rail_source rail = { };

	if (word && strchr(word, ':'))
		rail.gpio = parse_gpio(parser, word, &rail.low);
	else
		rail.regulator = find_node(parser, word, &regulator_kind);

	return rail;
}

/* NODE[:CHANNEL][:inverted] */
static struct dt_spec parse_pwm(struct parser *parser, const char *word)
{
	char *rest = word ? text("%s", word) : NULL;
	struct dt_spec spec = { find_node(parser, strsep(&rest, ":"), &pwm_kind) };

	if (!spec.provider)
		return spec;

	if ((rest && strcmp(rest, "inverted") && !parse_u32(strsep(&rest, ":"), &spec.args[0])) ||
	    (rest && strcmp(rest, "inverted")))
		refuse(parser, "write a PWM as NODE[:CHANNEL][:inverted], such as pwm2 or pwm2:1");

	spec.count = min(dt_cell(spec.provider, "#pwm-cells", 0), DT_MAX_ARGS);
	spec.args[2] = rest ? DT_INVERTED : 0;
	if (rest && spec.count < 3)
		refuse(parser, "its controller takes no flags, so it cannot invert; use another PWM");
	if (spec.args[0] && (spec.count == 1 || dt_matches(spec.provider, ONE_CHANNEL_PWMS)))
		refuse(parser, "its controller has only channel 0");

	return spec;
}

/* The value of an option for a pin that only some models have */
static const char *pin_value(struct parser *parser, const char *name, const struct auo_desc *desc,
			     bool has_pin)
{
	if (value(parser, name) && !has_pin)
		refuse(parser, text("the %s has no such pin; leave the option out", desc->name));

	return value(parser, name);
}

static void parse_wiring(struct parser *parser, struct request *request)
{
	const struct auo_desc *desc = request->desc;
	bool vcom = desc == &auo_descs[AUO_P320HVN04_0], low;
	const struct {
		const char *name;
		bool exists;
	} pins[NUM_GPIOS] = {
		[GPIO_VBLON] = { "vblon", true },
		[GPIO_DET] = { "det", desc->blu },
		[GPIO_LVDS_SEL] = { "lvds-sel", true },
		[GPIO_BIT_SEL] = { "bit-sel", desc->max_bpc == 10 },
		[GPIO_WP] = { "wp", vcom },
	};
	const char *fall = value(parser, "vdd-fall");
	int i;

	request->vdd_fall_ms = VDD_FALL_MS;
	if (fall && (!parse_u32(fall, &request->vdd_fall_ms) || request->vdd_fall_ms > MAX_FALL_MS))
		refuse(parser, text("give whole milliseconds, from 0 to %u", MAX_FALL_MS));

	request->vdd = parse_rail(parser, value(parser, "vdd"));
	request->vddb = parse_rail(parser, pin_value(parser, "vddb", desc, desc->blu));
	if (request->vdd.regulator && request->vdd.regulator == request->vddb.regulator)
		refuse(parser, "that is --vdd's regulator too; give each rail its own");
	request->pwm = parse_pwm(parser, value(parser, "pwm"));
	request->vcom = find_node(parser, pin_value(parser, "vcom", desc, vcom), &i2c_kind);
	request->pinctrl = find_node(parser, value(parser, "pinctrl"), &pinctrl_kind);
	request->host = find_node(parser, value(parser, "host"), &any_kind);
	request->patched = value(parser, "patched");

	/* With no suffix, each pin is taken to be a plain wire; for WP, that is active low. */
	for (i = 0; i < NUM_GPIOS; i++) {
		low = i == GPIO_WP;
		request->gpios[i] = parse_gpio(parser, pin_value(parser, pins[i].name, desc,
								 pins[i].exists), &low);
	}
	if (value(parser, "wp") && !request->vcom)
		refuse(parser, "WP belongs to the VCOM chip; give its I2C bus with --vcom");
}

static void parse_picture(struct parser *parser, struct request *request)
{
	const struct auo_desc *desc = request->desc;
	struct auo_timing t;
	const char *word;
	u64 hz = 0;

	request->mapping = auo_mapping_find(desc, value(parser, "mapping"));
	if (!request->mapping)
		refuse(parser, text("the %s takes %s", desc->name, auo_mapping_choices(desc)));

	word = value(parser, "rotation");
	if (word && (!parse_u32(word, &request->rotation) || request->rotation % 90 ||
		     request->rotation > 270))
		refuse(parser, "use 0, 90, 180 or 270");

	word = value(parser, "refresh");
	if (word && (!parse_refresh(word, &request->millihz) ||
		     request->millihz < desc->fv_hz.min * 1000 ||
		     request->millihz > desc->fv_hz.max * 1000))
		refuse(parser, text("the %s takes %u to %u Hz; write it as 50 or 59.94", desc->name,
				    desc->fv_hz.min, desc->fv_hz.max));

	word = value(parser, "clock");
	if (word && !parse_clock(word, &hz))
		refuse(parser, "write it as 141.2MHz, 141200kHz or 141200000");
	request->khz = hz / 1000;
	if (word && !parser->status && !solve_any_rate(desc, request->khz, &t))
		parser->status = fail(EXIT_FINDING,
				      "--clock %s: the %s has no timing at that clock; it takes %g to %g MHz, for both links together. \"auo-panel timing %s --clock %s\" names the nearest",
				      word, desc->name, desc->fclk_khz.min * AUO_LINKS / 1e3,
				      desc->fclk_khz.max * AUO_LINKS / 1e3, desc->name, word);
}

/* Returns an exit status, and explains a mistake. */
int request_parse(struct request *request, const struct dt *dt, option_fn option,
		  const void *context)
{
	struct parser parser = { dt, option, context };
	const char *model = value(&parser, "model");
	const struct auo_desc *desc = model_find(model ?: "");

	if (!model || !value(&parser, "vdd"))
		return fail(EXIT_INPUT,
			    "overlay needs --model, the name on the panel's label, and --vdd, the GPIO or regulator that switches its 12 V");
	if (!desc)
		return model_unknown(model);
	if (desc->blu && !value(&parser, "vddb"))
		return fail(EXIT_INPUT,
			    "the %s needs --vddb, the GPIO or regulator that switches its backlight's 24 V",
			    desc->name);
	if (desc->blu && !value(&parser, "pwm") && !value(&parser, "vblon"))
		return fail(EXIT_INPUT,
			    "the %s needs --pwm for PDIM, --vblon, or both: left open, they light it before the picture",
			    desc->name);

	*request = (struct request){ desc };
	parse_wiring(&parser, request);
	parse_picture(&parser, request);

	return parser.status;
}
