# SPDX-License-Identifier: GPL-2.0-only
# Builds auo-panel in $(O). Takes CROSS_COMPILE, CC, CFLAGS, LDFLAGS, PKG_CONFIG and STATIC=1.

O ?= ../build/tools
ifeq ($(origin CC),default)
CC = $(CROSS_COMPILE)gcc
endif
PKG_CONFIG ?= $(or $(shell command -v $(CROSS_COMPILE)pkg-config),pkg-config)
CFLAGS ?= -O2 -g

version := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' ../dkms.conf)

sources := $(filter-out tests/%,$(wildcard */*.c)) auo_desc.c auo_dimming.c auo_timing.c
vpath auo_%.c ../drivers

drm_flags := $(shell $(PKG_CONFIG) --cflags libdrm)
flags = -std=gnu11 -Wall -Wextra -Wno-missing-field-initializers -Wno-unused-parameter \
	-D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DAUO_VERSION='"$(version)"' \
	-I. -Iinclude -I../drivers -include ../drivers/compat/formats.h \
	$(drm_flags) $(CPPFLAGS) $(CFLAGS)
libraries = $(LDFLAGS) $(if $(filter 1,$(STATIC)),-static) -lfdt -ldrm
sanitize := -fsanitize=address,undefined -fno-sanitize-recover=all
plain_cc = $(CC)
asan_cc = $(CC) $(sanitize)
fuzz_cc = clang $(sanitize) -fsanitize=fuzzer

# $(call program,NAME,ENTRY,COMPILER): a program, from that compiler's folder of objects
define program
$(O)/$(1): $(patsubst %.c,$(O)/objects/$(3)/%.o,$(2) $(sources))
	$$($(3)_cc) $$(flags) -o $$@ $$^ $$(libraries)
endef

define objects
$(O)/objects/$(1)/%.o: %.c $(O)/command
	@mkdir -p $$(@D)
	$$($(1)_cc) $$(flags) -MMD -MP -c -o $$@ $$<
endef

.DEFAULT_GOAL := $(O)/auo-panel
$(foreach compiler,plain asan fuzz,$(eval $(call objects,$(compiler))))
$(eval $(call program,auo-panel,main.c,plain))
$(eval $(call program,auo-panel-asan,main.c,asan))
$(eval $(call program,auo-panel-replay,replay.c,plain))
$(eval $(call program,auo-panel-replay-asan,replay.c,asan))
$(eval $(call program,auo-panel-fuzz,fuzz.c,fuzz))
$(eval $(call program,auo-panel-fuzz-state,fuzz_state.c,fuzz))

-include $(wildcard $(O)/objects/*/*.d $(O)/objects/*/*/*.d)

# Rebuilds everything when the compiler or its flags change.
$(O)/command: FORCE
	@mkdir -p $(O)
	@echo $(CC) $(flags) $(libraries) | cmp -s - $@ || echo $(CC) $(flags) $(libraries) >$@

.PHONY: FORCE
