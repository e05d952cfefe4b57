// SPDX-License-Identifier: GPL-2.0-only
/* auo-panel overlay */

#include <errno.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/save.h"
#include "commands/command.h"
#include "dt/load.h"
#include "dt/patch_blob.h"
#include "dt/patch_source.h"
#include "overlay/overlay.h"
#include "report/findings.h"

enum form { FORM_DTSO, FORM_DTSI, FORM_DTBO, FORM_DTB, NUM_FORMS };

static const char *const suffixes[NUM_FORMS] = { ".dtso", ".dtsi", ".dtbo", ".dtb" };

/* NUM_FORMS if the name does not tell */
static enum form form_of(const char *path)
{
	const char *suffix = path ? strrchr(basename(path), '.') : NULL;
	enum form form = FORM_DTSO;

	while (suffix && form < NUM_FORMS && strcasecmp(suffix, suffixes[form]))
		form++;

	return form;
}

static const char *get_option(const void *args, const char *name)
{
	return option(args, name);
}

/* Under any name: a link, or standard input */
static bool is_input(const char *input, const char *output)
{
	struct stat in, out;

	return !(strcmp(input, "-") ? stat(input, &in) : fstat(STDIN_FILENO, &in)) &&
	       !stat(output, &out) && in.st_dev == out.st_dev && in.st_ino == out.st_ino;
}

static void remind_of_form(struct plan *plan, enum form form, const char *input)
{
	bool overlay = form == FORM_DTSO || form == FORM_DTBO;
	struct stat st;

	if (overlay &&
	    (plan->patch.has_raw_phandles || !dt_child(plan->patch.dt->nodes, "__symbols__")))
		plan_remind(plan, "The tree lacks labels (dtc -@), so this overlay fits only this very build of it. A .dtsi fits any.");
	if (form == FORM_DTB && !stat(input, &st) && S_ISDIR(st.st_mode))
		plan_remind(plan, "A running tree has the bootloader's additions, and no /memreserve/ entries. For a .dtb to boot, start from the board's own.");
}

static const char *heading(const struct args *args, const struct plan *plan, enum form form)
{
	const char *board = dt_string(plan->patch.dt->nodes, "model", 0), *command = "";
	const char *const *name;

	for (name = args->command->options; *name; name++)
		if (option(args, *name) && strcmp(*name, "output"))
			command = text("%s --%s %s", command, *name,
				       dt_printable(option(args, *name)));

	return text("AUO %s on %s\n\n%s\n\nMade by: auo-panel overlay%s\n\n%s", plan->desc->name,
		    board ?: "this board",
		    form == FORM_DTSI ? "Include this at the end of the board's .dts." :
					"Compile this with: dtc -q -@ -o panel.dtbo panel.dtso",
		    command, plan->reminders);
}

static int write_result(const struct args *args, const struct plan *plan, enum form form,
			const char *output)
{
	const void *data;
	size_t size;
	int error;

	if (form == FORM_DTB || form == FORM_DTBO) {
		data = (form == FORM_DTB ? patch_to_tree : patch_to_overlay)(&plan->patch, &size);
	} else {
		data = patch_to_source(&plan->patch, heading(args, plan, form), form == FORM_DTSO);
		size = strlen(data);
	}

	if (output)
		error = save_file(output, data, size);
	else
		error = fwrite(data, 1, size, stdout) < size || fflush(stdout) ? errno : 0;

	return error ? fail(EXIT_FINDING, "cannot write %s: %s", output ?: "the output",
			    strerror(error)) : EXIT_CLEAN;
}

static int run(const struct args *args)
{
	const char *input = args->words[0], *output = option(args, "output"), *error;
	enum form form = form_of(output);
	struct request request;
	struct plan plan;
	struct dt dt;
	int status;

	if (output && !strcmp(output, "-"))
		output = NULL;
	if (form == NUM_FORMS)
		return fail(EXIT_INPUT,
			    "-o %s: end the name in .dtb for the whole tree, .dtbo for an overlay, or .dtso or .dtsi for source",
			    output);

	error = dt_load(&dt, &input);
	if (error)
		return fail(EXIT_INPUT, "%s: %s", input, error);
	if (output && is_input(input, output))
		return fail(EXIT_INPUT, "-o %s would overwrite the input; choose another name",
			    output);

	status = request_parse(&request, &dt, get_option, args) ?:
		 overlay_plan(&plan, &dt, &request);
	if (status)
		return status;

	remind_of_form(&plan, form, input);
	status = write_result(args, &plan, form, output);
	if (!status) {
		findings_print(stderr);
		fprintf(stderr, "%s on %s: no findings. Before you boot:\n%s", plan.desc->name,
			dt_path(plan.device), plan.reminders);
	}

	return status;
}

const struct command command_overlay = {
	.name = "overlay",
	.usage = "[BOARD.dtb] --model MODEL --vdd RAIL [--vddb RAIL] [--vdd-fall MS] [--pwm PWM]\n"
		 "        [--vblon GPIO] [--det GPIO] [--lvds-sel GPIO] [--bit-sel GPIO] [--vcom I2C] [--wp GPIO]\n"
		 "        [--mapping NAME] [--rotation DEGREES] [--refresh HZ] [--clock CLOCK] [--pinctrl NODE]\n"
		 "        [--host NODE] [--patched WHAT] [-o FILE]",
	.help = "Write the panel's nodes for a board's device tree; by default, for the running one.\n"
		"      NODE  a label, if the tree has symbols, or a path\n"
		"      GPIO  NODE:LINE[:low]\n"
		"      RAIL  a GPIO that switches it, or a regulator's NODE\n"
		"      PWM   NODE[:CHANNEL][:inverted]\n"
		"      WHAT  clock or phy, once a refusal's patch is in the kernel\n"
		"      FILE  .dtb: the whole tree. .dtbo: an overlay. .dtso, .dtsi or none: source",
	.options = { "model", "vdd", "vddb", "pwm", "vblon", "det", "lvds-sel", "bit-sel", "vcom",
		     "wp", "mapping", "rotation", "clock", "pinctrl", "host", "vdd-fall",
		     "refresh", "patched", "output" },
	.max_words = 1,
	.run = run,
};
