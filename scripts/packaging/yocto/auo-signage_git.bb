# SPDX-License-Identifier: GPL-2.0-only
# UNTESTED: this recipe has never been run through BitBake.
SUMMARY = "DRM panel driver for AUO signage LCDs"

require auo-signage.inc

inherit module

# The class would run "make modules_install", which is kbuild's target and not ours.
EXTRA_OEMAKE += "-C ${STAGING_KERNEL_DIR} M=${S}"
MAKE_TARGETS = "modules"

RRECOMMENDS:${PN} += "kernel-module-pwm-bl"
