# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_DRM_PANEL_AUO_SIGNAGE) += panel-auo-signage.o
panel-auo-signage-y := auo_desc.o auo_dimming.o auo_timing.o
panel-auo-signage-y += auo_health.o auo_light.o auo_peer.o auo_power.o auo_rail.o auo_system.o
panel-auo-signage-y += auo_board.o auo_host.o auo_panel.o

obj-$(CONFIG_DRM_PANEL_AUO_VCOM) += auo-vcom.o
