// SPDX-License-Identifier: GPL-2.0-only
/* auo-panel: find bring-up mistakes without an oscilloscope */

#include <errno.h>
#include <getopt.h>

#include "auo-panel.h"

static const struct option options[] = {
	{ "clock", required_argument, NULL, 'c' },
	{ "help", no_argument, NULL, 'h' },
	{ "json", no_argument, NULL, 'j' },
	{ "panel", required_argument, NULL, 'p' },
	{ "refresh", required_argument, NULL, 'r' },
	{ "seconds", required_argument, NULL, 's' },
	{ "version", no_argument, NULL, 'V' },
	{ }
};

static const struct command {
	const char *name;
	int (*run)(const struct args *args);
	const char *options;
	int min_words, max_words;
	const char *usage;
	const char *help;
} commands[] = {
	{ "check", cmd_check, "j", 0, 1, "[FILE.dtb] [--json]",
	  "Judge a device tree against the datasheet; by default, the running one." },
	{ "timing", cmd_timing, "crj", 1, 1, "MODEL [--clock 141.2MHz] [--refresh 50] [--json]",
	  "Print a legal panel-timing node. The clock counts both links." },
	{ "list", cmd_list, "j", 0, 1, "[MODEL] [--json]",
	  "Show the models and their limits." },
	{ "status", cmd_status, "pj", 0, 0, "[--panel NAME] [--json]",
	  "Show the running mode, the brightness, the backlight's health and VCOM." },
	{ "pattern", cmd_pattern, "ps", 0, 1, "[NAME] [--seconds N] [--panel NAME]",
	  "Show a test picture until Enter; with no NAME, list the pictures." },
	{ "vcom", cmd_vcom, "pj", 1, 2, "get|set VALUE|store|reload|tune [--panel NAME] [--json]",
	  "Trim the flicker of a P320HVN04.0. Only store, and tune on request, write its memory." },
	{ }
};

static int help(const struct command *only)
{
	const struct command *command;

	for (command = commands; command->name; command++)
		if (!only || only == command)
			printf("auo-panel %s %s\n    %s\n", command->name, command->usage,
			       command->help);

	puts("\nExit status: 0 all is well, 1 a finding or a failure, 2 unusable input.");
	puts("See auo-panel(1).");

	return EXIT_CLEAN;
}

static int run(int argc, char **argv)
{
	const struct command *command = commands;
	bool given[ARRAY_SIZE(options)] = { };
	struct args args = { };
	bool want_help = false;
	int option, index, words;

	while ((option = getopt_long(argc, argv, "h", options, &index)) != -1) {
		switch (option) {
		case 'c':
			args.clock = optarg;
			break;
		case 'j':
			args.json = true;
			break;
		case 'p':
			args.panel = optarg;
			break;
		case 'r':
			args.refresh = optarg;
			break;
		case 's':
			args.seconds = optarg;
			break;
		case 'h':
			want_help = true;
			continue;
		case 'V':
			puts("auo-panel " AUO_VERSION);
			return EXIT_CLEAN;
		default:
			return fail(EXIT_INPUT, "see auo-panel --help");
		}
		given[index] = true;
	}

	if (optind == argc || !strcmp(argv[optind], "help")) {
		help(NULL);
		return want_help || optind < argc ? EXIT_CLEAN : EXIT_INPUT;
	}

	while (command->name && strcmp(command->name, argv[optind]))
		command++;
	if (!command->name)
		return fail(EXIT_INPUT, "no command '%s'; see auo-panel --help", argv[optind]);
	if (want_help)
		return help(command);

	for (index = 0; options[index].name; index++)
		if (given[index] && !strchr(command->options, options[index].val))
			return fail(EXIT_INPUT, "%s takes no --%s; usage: auo-panel %s %s",
				    command->name, options[index].name, command->name,
				    command->usage);

	words = argc - optind - 1;
	if (words < command->min_words || words > command->max_words)
		return fail(EXIT_INPUT, "usage: auo-panel %s %s", command->name, command->usage);
	memcpy(args.words, argv + optind + 1, words * sizeof(*argv));

	return command->run(&args);
}

int main(int argc, char **argv)
{
	int status = run(argc, argv);

	if (fflush(stdout))
		status = fail(EXIT_FINDING, "cannot write the output: %s", strerror(errno));
	free_kept();

	return status;
}
