# `make demo` shows cnid at work, and `make test` tests it. Each installs what it lacks.

export CARGO_TARGET_DIR ?= $(CURDIR)/target
export PREFIX ?= /usr/local
export DESTDIR
RELEASE = $(CARGO_TARGET_DIR)/release
HOST = $(shell rustc --print host-tuple)
KINDS = resident hmt-permit foreign-2017 foreign-2023

.PHONY: lib lib-only examples demo test check-memory lint bench fuzz soak header tables install dist clean
.NOTPARALLEL:
MAKEFLAGS += --no-print-directory

lib: lib-only
	cargo build --release --locked --bins

# The libraries alone, optimised as the archives' are. Cargo skips LTO for a crate that is also an
# rlib, so this asks for the other two kinds. --target keeps them apart from the programs' build.
lib-only:
	@scripts/need.sh gcc libc6-dev pkg-config libpcsclite-dev
	cargo rustc --release --locked --target $(HOST) --lib --crate-type cdylib,staticlib --no-default-features --features pcsc
	@install -C -m 755 "$(CARGO_TARGET_DIR)/$(HOST)/release/libcnid.so" "$(RELEASE)"
	@install -C -m 644 "$(CARGO_TARGET_DIR)/$(HOST)/release/libcnid.a" "$(RELEASE)"
	@ln -sf libcnid.so "$(RELEASE)/libcnid.so.1"

examples: lib-only
	@mkdir -p "$(RELEASE)/examples-c"
	@for name in parse_file check_number kiosk; do \
	    $(CC) -std=c99 -Wall -Wextra -pedantic -Iinclude examples-c/$$name.c -L"$(RELEASE)" -lcnid \
	        -Wl,-rpath,'$$ORIGIN/..' -o "$(RELEASE)/examples-c/$$name" || exit; \
	done

demo: examples
	@for kind in $(KINDS); do \
	    printf '\n== parse_file examples-c/specimens/%s.bin\n' $$kind; \
	    "$(RELEASE)/examples-c/parse_file" examples-c/specimens/$$kind.bin || exit; \
	done
	@printf '\n== kiosk sim:resident\n'
	@"$(RELEASE)/examples-c/kiosk" sim:resident

test: lib
	cargo test --locked --workspace
	cargo test --release --locked --lib reader::simulation::search -- --nocapture
	cpp-tests/run.sh "$(RELEASE)" "$(CARGO_TARGET_DIR)/cpp-tests"
	csharp/run-tests.sh "$(RELEASE)"
	java/run-tests.sh
	@scripts/need.sh python3 binutils
	CNID_LIB_DIR="$(RELEASE)" python3 tests/abi/test_abi.py
	CNID_LIB_DIR="$(RELEASE)" python3 tests/abi/test_releases.py
	CNID_LIB_DIR="$(RELEASE)" python3 tests/docs/test_docs.py
	python3 tests/docs/test_reference.py

check-memory: lib
	cpp-tests/check-memory.sh "$(RELEASE)"

lint:
	scripts/lint.sh

bench: lib
	benches/run.sh "$(RELEASE)"

fuzz:
	fuzz/run.sh

soak: lib
	CNID_PLACEMENTS=1000000 cargo test --release --locked --lib reader::simulation::counts -- --nocapture
	cpp-tests/run.sh "$(RELEASE)" "$(CARGO_TARGET_DIR)/cpp-tests" --tests-regex '^kiosk$$'
	"$(CARGO_TARGET_DIR)/cpp-tests/soak" 100000

# Also the page of statuses and the generated C# and Java.
header:
	@scripts/header.sh

tables:
	scripts/tables/make.sh

install: lib
	scripts/install.sh

dist:
	scripts/dist/build.sh

clean:
	rm -rf "$(CARGO_TARGET_DIR)" dist
