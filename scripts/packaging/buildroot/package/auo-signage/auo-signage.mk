# SPDX-License-Identifier: GPL-2.0-only
# UNTESTED: this package has never been run through Buildroot.

AUO_SIGNAGE_SITE = $(BR2_EXTERNAL_AUO_SIGNAGE_PATH)/../../..
AUO_SIGNAGE_SITE_METHOD = local
AUO_SIGNAGE_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = --exclude /build
AUO_SIGNAGE_LICENSE = GPL-2.0
AUO_SIGNAGE_LICENSE_FILES = LICENSE
AUO_SIGNAGE_DEPENDENCIES = dtc host-pkgconf libdrm

define AUO_SIGNAGE_BUILD_CMDS
	$(TARGET_MAKE_ENV) $(TARGET_CONFIGURE_OPTS) $(MAKE) -C $(@D)/tools
endef

define AUO_SIGNAGE_INSTALL_TARGET_CMDS
	$(@D)/scripts/install-files install $(TARGET_DIR) /usr
endef

$(eval $(kernel-module))
$(eval $(generic-package))
