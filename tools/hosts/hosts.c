// SPDX-License-Identifier: GPL-2.0-only
/* The list of transmitters. */

#include "hosts/hosts.h"

/* The first that matches is taken. */
static const struct host *const hosts[] = {
	&host_imx8mp_nxp,
	&host_imx8mp,
	&host_imx8qm_nxp,
	&host_imx8qm,
	&host_imx8qxp_nxp,
	&host_imx8qxp,
	&host_imx95,
	&host_imx6,
	&host_imx53,
	&host_am62,
	&host_am62_txes,
	&host_am62_ti,
	&host_am62p,
	&host_am62p_txes,
	&host_am62p_ti,
	&host_rcar,
	&host_stm32mp25,
	&host_rk3288_vendor,
	&host_rk3288,
	&host_rk3568,
	&host_sn65dsi84,
	&host_lt9211,
	&host_one_link,
};

const struct host *host_find(const struct dt_node *device)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(hosts); i++)
		if (dt_matches(device, hosts[i]->compatibles) &&
		    (!hosts[i]->matches || hosts[i]->matches(device)))
			return hosts[i];

	return NULL;
}

/* The other device of a pair, or NULL */
const struct dt_node *host_twin(const struct host *host, const struct dt_node *device)
{
	return host->is_pair ? dt_search(device->dt, host->compatibles, device) : NULL;
}

/* Those with two links, each without the words that tell one of its bindings from another */
const char *host_names(void)
{
	const char *names = NULL, *last = "", *name, *end;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(hosts) && hosts[i]->ports; i++, last = name) {
		name = hosts[i]->name;
		end = strstr(name, " under ") ?: strstr(name, " with ") ?: name + strlen(name);
		name = text("%.*s", (int)(end - name), name);
		if (strcmp(name, last))
			names = list_add(names, name);
	}

	return names;
}
