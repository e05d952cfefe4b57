# SPDX-License-Identifier: GPL-2.0-only
# Every task. "make help" lists them.

KDIR ?= /lib/modules/$(shell uname -r)/build
MODEL ?= P320HVN03.0
PREFIX ?= /usr/local
OPS ?= 10000
SEED ?= 1
FUZZ_SECONDS ?= 60
KERNELS ?= 6.1 6.12 7.x
MARKS ?= not slow
# Debian's, which has the packages that install-deps installs
PYTHON ?= /usr/bin/python3
# Only from the command line: shells export HOST as the machine's name, and PLAYER for their music
given = $(if $(filter command line,$(origin $1)),$($1))

export KERNEL KERNEL_SRC
python = PYTHONPATH=$(CURDIR)/scripts:$(CURDIR)/vboard $(PYTHON)
pytest = $(PYTHON) -m pytest -n auto $(PYTEST_ARGS)
suites = vboard/tests $(wildcard vboard/hosts/tests) scripts/judge/tests tools/tests
kbuild = $(MAKE) -C $(KDIR) M=$(CURDIR)
deps = @scripts/helpers/install-deps
ask = $(deps) --ask
# For this machine and the virtual board, whatever "make tools" was last asked for
native = $(MAKE) -s --no-print-directory -C tools O=$(CURDIR)/build/native CROSS_COMPILE= STATIC=
# $(call fuzz,PROGRAM,CORPUS)
fuzz = cd build/fuzz && ../native/$1 -max_total_time=$(FUZZ_SECONDS) -timeout=10 -close_fd_mask=3 \
	-print_final_stats=1 $2 2>$2.log && grep ^stat:: $2.log || { tail -n 60 $2.log; exit 1; }

.PHONY: $(shell sed -n 's/^\([a-z0-9-]*\):.*/\1/p' Makefile)
.NOTPARALLEL:

##
## For a board:
modules: kdir ## the drivers, against KDIR; takes ARCH and CROSS_COMPILE (the default)
	$(kbuild) modules

tools: ## build/tools/auo-panel; takes CROSS_COMPILE and STATIC=1
	$(if $(CROSS_COMPILE),,$(ask) tools)
	@$(MAKE) --no-print-directory -C tools

overlays: ## build/overlays/HOST-MODEL.dtbo, for every host and model
	$(ask) overlays
	scripts/helpers/build-overlays build/overlays
	@ls build/overlays/*.dtbo | wc -l | sed 's|$$| overlays are in build/overlays/|'

install: modules tools ## the drivers, the tools, the manual and any built overlays; takes DESTDIR, PREFIX
	$(kbuild) INSTALL_MOD_PATH=$(DESTDIR) INSTALL_MOD_DIR=updates/auo-signage cmd_depmod=true \
		$$(scripts/helpers/signing-option $(KDIR)) modules_install
	scripts/install-files install "$(DESTDIR)" "$(PREFIX)" "$(KDIR)"
	scripts/packaging/install-boot-files install "$(DESTDIR)" "$(PREFIX)"

uninstall: ## what "make install" installed
	scripts/packaging/install-boot-files uninstall "$(DESTDIR)" "$(PREFIX)"
	scripts/install-files uninstall "$(DESTDIR)" "$(PREFIX)" "$(KDIR)"

deb: deb-deps overlays ## the Debian packages, in build/deb/
	scripts/helpers/build-deb build/deb

##
## On the virtual board (KERNEL=6.1, 6.12 or 7.x, or KERNEL_SRC=a tree):
run: kernel ## light MODEL with modetest; write its waveform and its frame; takes HOST, PLAYER
	@$(python) -m harness.run $(MODEL) "$(call given,HOST)" "$(call given,PLAYER)"

test: kernel native ## KUnit, the system tests, and those of the judge and of auo-panel; takes MARKS
	$(deps) test
	@$(pytest) -m "$(MARKS)" $(suites)

test-sign: kernel native ## real players, and a sign's day under systemd
	$(deps) test players
	@$(pytest) vboard/sign-tests

bench: kernel ## the time to light, beside panel-simple and panel-lvds; a player's restart
	@$(python) -m harness.bench
	$(deps) players
	@$(python) -m harness.player_bench

bench-watch: kernel native ## the CPU and memory of "auo-panel watch", on the real clock
	@$(python) -m harness.watch_bench

bench-scenes: native ## what the watch finds in 40 coded scenes, drawn from SEED
	$(deps) scenes
	@$(python) -m harness.scene_bench --seed $(SEED)

soak: board-deps ## OPS random operations from SEED, with lockdep, KASAN and kmemleak
	@$(python) -m harness.soak --operations $(OPS) --seed $(SEED)

coverage: board-deps ## the drivers' line coverage
	$(deps) test
	@$(python) -m harness.coverage

igt: kernel ## auo-validate, with the built IGT tests in the directory IGT
	$(if $(IGT),,$(error Give the directory of IGT's built tests: make igt IGT=path/to/build/tests))
	@$(python) -m harness.igt $(MODEL) $(IGT)

pictures: kernel native run ## the manual's pictures
	$(deps) test
	@$(python) -m harness.pictures
	cp build/run/P320HVN03.0/waveform.svg Documentation/images/

##
## Other checks:
test-all: board-deps native ## "make test" with its slow tests, on each of KERNELS, and every other test-*
	$(deps) test
	@echo "== Without the virtual board"
	@$(pytest) -m "not board" $(suites)
	@set -e; for kernel in $(KERNELS); do echo "== Linux $$kernel"; \
		KERNEL=$$kernel KERNEL_SRC= $(pytest) -m board $(suites); done
	@$(MAKE) --no-print-directory test-sign test-dt test-cross test-install

test-dt: native ## the bindings, and every overlay on its board
	$(deps) test overlays schema
	@scripts/helpers/build-schema >/dev/null
	@$(pytest) dt-bindings/tests tools/tests/mainline

test-cross: board-deps ## builds for arm64 and ARM; Debian's arm64 kernels under QEMU
	$(deps) test cross
	@$(pytest) vboard/cross-tests

test-install: board-deps ## make install, DKMS, the packages, and a copy in a kernel tree
	$(deps) test cross overlays tools package package-test
	@$(MAKE) --no-print-directory deb
	@$(pytest) scripts/packaging/tests

bench-judge: ## auo-judge's CPU time and memory on a 100 s capture
	@$(PYTHON) scripts/judge/tests/benchmark.py

lint: board-deps ## checkpatch, sparse, W=1, shellcheck, yamllint, flake8 and mypy
	$(deps) test tools lint
	@scripts/helpers/lint

fuzz: board-deps ## the readers of trees and of the watch's state, under libFuzzer, for FUZZ_SECONDS each
	$(deps) tools fuzz
	@$(native) $(addprefix $(CURDIR)/build/native/,auo-panel auo-panel-fuzz auo-panel-fuzz-state)
	@$(python) -m harness.corpus build/fuzz/corpus
	@cp -rT tools/tests/states build/fuzz/states
	$(call fuzz,auo-panel-fuzz,corpus)
	$(call fuzz,auo-panel-fuzz-state,states)

clean: ## everything built here; the kernels stay cached
	rm -rf build Module.symvers modules.order .*.cmd .module-common.o
	find drivers \( -name '*.o' -o -name '*.ko' -o -name '*.mod' -o -name '*.mod.c' \
		-o -name '.*.cmd' -o -name '.*.d' -o -name modules.order \) -delete

help:
	@sed -n 's/^## \?//p; s/^\([a-z-]*\):.*## /  \1\t/p' Makefile | expand -t 16

kdir:
	@test -f $(KDIR)/Makefile || { echo "There is no kernel build tree in KDIR=$(KDIR)." \
		"Install your kernel's headers (linux-headers-$$(uname -r)), or set KDIR." >&2; exit 1; }

board-deps:
	$(deps) board

deb-deps:
	$(ask) overlays tools package

kernel: board-deps
	@scripts/helpers/build-kernel >/dev/null

native:
	$(deps) tools
	@$(native) $(addprefix $(CURDIR)/build/native/,auo-panel auo-panel-asan auo-panel-replay auo-panel-replay-asan)
