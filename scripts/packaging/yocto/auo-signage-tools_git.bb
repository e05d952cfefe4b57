# SPDX-License-Identifier: GPL-2.0-only
# UNTESTED: this recipe has never been run through BitBake.
SUMMARY = "Bring-up tools for AUO signage LCDs"

require auo-signage.inc

DEPENDS = "dtc libdrm"
RRECOMMENDS:${PN} = "libdrm-tests"
FILES:${PN} += "${datadir}/auo-signage"

inherit pkgconfig

do_configure[noexec] = "1"

do_compile() {
    oe_runmake -C ${S}/tools
}

do_install() {
    ${S}/scripts/install-files install ${D} ${prefix}
}
