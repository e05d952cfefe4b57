# SPDX-License-Identifier: GPL-2.0-only
include $(BR2_EXTERNAL_AUO_SIGNAGE_PATH)/package/auo-signage/auo-signage.mk
