# SPDX-License-Identifier: GPL-2.0-only
LICENSE = "GPL-2.0-only"
LIC_FILES_CHKSUM = "file://LICENSE;md5=b234ee4d69f5fce4486a80fdaf4a4263"

# Set AUO_SIGNAGE_REPO in local.conf to the path of your clone, and pin SRCREV.
SRC_URI = "git://${AUO_SIGNAGE_REPO};protocol=file;branch=main"
SRCREV ?= "${AUTOREV}"
S = "${WORKDIR}/git"
