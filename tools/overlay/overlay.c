// SPDX-License-Identifier: GPL-2.0-only
/* From a board's tree and a request to the changes that give it a working panel. */

#include "check/check.h"
#include "dt/parse.h"
#include "dt/patch_blob.h"
#include "overlay/advice.h"
#include "overlay/changes.h"
#include "overlay/choose.h"
#include "overlay/nodes.h"
#include "overlay/overlay.h"
#include "overlay/retire.h"

#define MAX_ROUNDS 16

static void remind_of_pads(struct plan *plan, const struct request *request)
{
	const struct dt_node *pwm = request->pwm.provider;

	if (request->pinctrl)
		plan_remind(plan, "Pad muxing: check that the --pinctrl group has every GPIO, and that no other group has those pads.");
	else
		plan_remind(plan, "Pad muxing: this writes no pin group. Unless the GPIOs are muxed already, give a pin group with --pinctrl.");
	if (pwm && !dt_has(pwm, "pinctrl-0"))
		plan_remind(plan, text("Pad muxing: %s has no pinctrl-0, so PDIM may not reach its pad.",
				       dt_path(pwm)));

	/* For JEIDA, "check" has a note. */
	if (!request->gpios[GPIO_LVDS_SEL].provider && request->mapping->ns)
		plan_remind(plan, text("For %s, LVDS_SEL must be left open.",
				       request->mapping->name));
}

/*
 * The rules of "check" know what a pipeline needs. So apply the patch, enable
 * what they find disabled, and repeat. That leaves the findings of the result.
 */
static const char *settle(struct plan *plan, struct dt *result)
{
	struct panel panels[MAX_PANELS];
	const struct finding *f;
	const char *error;
	bool changed = true;
	const void *blob;
	size_t size;
	int round;

	for (round = 0; changed && round < MAX_ROUNDS; round++) {
		blob = patch_to_tree(&plan->patch, &size);
		error = blob ? dt_parse(result, blob, size) : "libfdt cannot apply the changes";
		if (error)
			return error;
		if (check_tree(result, panels) <= 0)
			return "it has no panel, or too many";

		changed = false;
		for (f = findings_first(); f; f = f->next)
			if (!strcmp(f->rule, "disabled"))
				changed |= plan_enable(plan,
						       dt_find(plan->patch.dt, dt_path(f->node)));
	}

	return NULL;
}

/* The word goes into the tree, so that "check" has it too. */
static int note_patch(struct plan *plan, const struct host *host, const char *patched)
{
	if (!patched)
		return EXIT_CLEAN;
	if (!host->patch || strcmp(patched, host->patch))
		return fail(EXIT_INPUT, "--patched %s: the %s has no such limit; %s", patched,
			    host->name, host->patch ? text("give --patched %s", host->patch) :
						      "leave out --patched");

	patch_set(plan_at(plan, plan->device), PATCHED, "#s",
		  "For auo-panel check: the kernel is patched. No driver reads this.", patched);

	return EXIT_CLEAN;
}

/* Only now is the clock known, as the host may have changed it. */
static int check_rate(const struct plan *plan)
{
	const struct auo_desc *desc = plan->desc;
	struct auo_timing t;

	if (solve_rate(desc, plan->khz, plan->millihz, &t))
		return EXIT_CLEAN;

	return fail(EXIT_FINDING,
		    "--refresh %g: the %s cannot run that from %g MHz%s; leave out --refresh%s",
		    plan->millihz / 1e3, desc->name, plan->khz / 1e3,
		    plan->khz_is_given ? "" : ", which is the host's clock",
		    plan->khz_is_given ? ", or --clock" : "");
}

/* Returns an exit status, and explains a refusal. The result's notes are left to be printed. */
int overlay_plan(struct plan *plan, const struct dt *dt, const struct request *request)
{
	struct dt *result = keep(malloc(sizeof(*result)));
	const struct dt_node *user;
	struct patch_node *panel;
	const struct host *host;
	const char *error;
	int status;

	*plan = (struct plan){
		.patch.dt = dt,
		.desc = request->desc,
		.mapping = request->mapping,
		.khz = request->khz ?: request->desc->fclk_khz.typ * AUO_LINKS,
		.khz_is_given = request->khz,
		.millihz = request->millihz,
	};
	status = choose_host(plan, request->host, &host) ?:
		 note_patch(plan, host, request->patched);
	if (status)
		return status;

	/* The panel comes first in the source. */
	panel = plan_new(plan, "panel-auo", "auo_panel");
	plan_at(plan, plan->device)->comment = text("The transmitter: the %s", host->name);
	plan_remind(plan, text("Kernel options (CONFIG_...): for the %s, %s; for the panel, REGULATOR_FIXED_VOLTAGE and %s.",
			       host->name, host->options,
			       request->pwm.provider ? "BACKLIGHT_PWM, with the PWM's driver" :
						       "BACKLIGHT_GPIO"));
	remind_of_pads(plan, request);

	error = host->plan(plan);
	if (error)
		return fail(EXIT_FINDING, "cannot use %s: %s", dt_path(plan->device), error);
	status = check_rate(plan);
	if (status)
		return status;

	retire_old(plan, request);
	nodes_write(plan, request, panel);

	user = request->pinctrl ? remaining_user(plan, request->pinctrl, "pinctrl-0") : NULL;
	if (user)
		return fail(EXIT_FINDING,
			    "--pinctrl: %s is already in use by %s; give a group of the panel's own, or leave out --pinctrl",
			    dt_path(request->pinctrl), dt_path(user));

	error = settle(plan, result);
	if (error)
		return fail(EXIT_INPUT, "the result is unusable (%s); is the tree corrupt?", error);
	findings_add_doubts();
	if (findings_count()) {
		advice_give(plan, host, dt_find(result, text("/%s", panel->name)));
		findings_print(stderr);
		return fail(EXIT_FINDING,
			    "nothing was written, as the result has %d finding%s; change the options, or the board's tree",
			    findings_count(), findings_count() == 1 ? "" : "s");
	}
	changes_remind(plan, result);

	return EXIT_CLEAN;
}
