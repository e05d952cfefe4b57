// SPDX-License-Identifier: GPL-2.0-only
/* TI's AM62: with mainline's "oldi" nodes, and with the display's own ports, as TI once had it */

#include "hosts/oldi.h"

const struct host host_am62 = {
	OLDI_HOST,
	.compatibles = "ti,am625-dss",
	.matches = oldi_has_transmitters,
	.name = "AM62",
	.outputs = { 1, 1 },
	.owner = "oldi",
	.check = oldi_check,
	.plan = oldi_plan,
};

const struct host host_am62_txes = {
	OLDI_HOST,
	.compatibles = "ti,am625-dss",
	.matches = oldi_has_txes,
	.name = "AM62 with oldi-txes",
	.outputs = { 1, 1 },
	.owner = "oldi",
	.link_first = OLDI_PREPARE_FIRST,
	.check = oldi_check,
	.plan = oldi_plan,
};

const struct host host_am62_ti = {
	OLDI_HOST,
	.compatibles = "ti,am625-dss",
	.name = "AM62 with no oldi nodes",
	.outputs = { 0, 2 },
	.link_first = OLDI_PREPARE_FIRST,
	.check = oldi_check_ports,
	.plan = oldi_plan_ports,
};
