# SPDX-License-Identifier: GPL-2.0-only
# Builds auo-panel in $(O). Takes CROSS_COMPILE, CC, CFLAGS, LDFLAGS, PKG_CONFIG and STATIC=1.

O ?= ../build/tools
ifeq ($(origin CC),default)
CC = $(CROSS_COMPILE)gcc
endif
PKG_CONFIG ?= $(or $(shell command -v $(CROSS_COMPILE)pkg-config),pkg-config)
CFLAGS ?= -O2 -g

version := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' ../dkms.conf)

sources := $(filter-out fuzz.c,$(wildcard *.c)) \
	$(addprefix ../drivers/auo_,desc.c dimming.c timing.c)
headers := $(wildcard *.h include/linux/*.h ../drivers/*.h)
flags = -std=gnu11 -Wall -Wextra -Wno-missing-field-initializers -Wno-unused-parameter \
	-D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DAUO_VERSION='"$(version)"' \
	-Iinclude -I../drivers -include ../drivers/compat/formats.h \
	$(shell $(PKG_CONFIG) --cflags libdrm) $(CPPFLAGS) $(CFLAGS)
libraries = $(LDFLAGS) $(if $(filter 1,$(STATIC)),-static) -lfdt -ldrm
sanitize := -fsanitize=address,undefined -fno-sanitize-recover=all

$(O)/auo-panel: $(sources) $(headers) $(O)/command
	$(CC) $(flags) -o $@ $(sources) $(libraries)

$(O)/auo-panel-asan: $(sources) $(headers) $(O)/command
	$(CC) $(flags) $(sanitize) -o $@ $(sources) $(libraries)

$(O)/auo-panel-fuzz: fuzz.c $(sources) $(headers) $(O)/command
	clang $(flags) $(sanitize) -fsanitize=fuzzer -o $@ $< $(filter-out main.c,$(sources)) \
		$(libraries)

# Rebuilds everything when the compiler or its flags change.
$(O)/command: FORCE
	@mkdir -p $(O)
	@echo $(CC) $(flags) $(libraries) | cmp -s - $@ || echo $(CC) $(flags) $(libraries) >$@

.PHONY: FORCE
