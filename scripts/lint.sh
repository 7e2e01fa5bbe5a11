#!/usr/bin/env bash
# Formats, linters and type checkers for every language here. It also builds the fuzz targets.
set -euo pipefail
cd "$(dirname "$0")/.."
out=${CARGO_TARGET_DIR:-$PWD/target}

scripts/need.sh g++ pkg-config libpcsclite-dev clang-format-14 cppcheck shellcheck checkstyle
python_tools=$(scripts/need-python.sh ruff==0.17.8 mypy==2.5.0)
if ! { cargo clippy --version && cargo fmt --version; } >/dev/null 2>&1; then
    rustup component add clippy rustfmt
fi
files() { git ls-files -z -- "$@"; }

echo "== Rust"
for package in . java/jni table fuzz benches/rivals; do cargo fmt --check --manifest-path $package/Cargo.toml; done
cargo clippy --quiet --locked --workspace --all-targets -- -D warnings
cargo clippy --quiet --locked --workspace --all-targets --no-default-features -- -D warnings
cargo clippy --quiet --locked --workspace --all-targets --no-default-features --features tool -- -D warnings
RUSTDOCFLAGS=-Dwarnings cargo doc --quiet --locked --workspace --no-deps --lib
library_crates=$(cargo tree --locked --no-default-features --edges no-dev --prefix none)
if grep -E '^(clap|csv|cnid-table) ' <<<"$library_crates"; then
    echo "error: the library alone must not need the tool's crates" >&2
    exit 1
fi
cargo clippy --quiet --locked --manifest-path benches/rivals/Cargo.toml --target-dir "$out" -- -D warnings
fuzz=(--quiet --locked --manifest-path fuzz/Cargo.toml --target-dir "$out/fuzz-check")
RUSTFLAGS='--cfg fuzzing' cargo build "${fuzz[@]}"
RUSTFLAGS='--cfg fuzzing' cargo clippy "${fuzz[@]}" -- -D warnings

echo "== C and C++"
files 'cpp-tests/*.[ch]' 'cpp-tests/*.[ch]pp' 'benches/*.[ch]' 'benches/*.cpp' 'examples-c/*.[ch]' \
    'scripts/*.[ch]' 'tests/install/*.c' |
    xargs -0 clang-format-14 --dry-run --Werror
files '*.c' '*.cpp' | xargs -0 cppcheck --quiet -j "$(nproc)" --error-exitcode=1 --inline-suppr \
    --enable=warning,portability,performance --library=googletest,posix \
    -DPROJECT_ROOT='"."' -DFAKES_DIR='"."' -DKIOSK='"."' -DPARENT='"."' -DCNID_LIB_DIR='"."' \
    --force -Iinclude -Icpp-tests/support

echo "== Java"
files '*.java' ':!java/generated' ':!tests/abi/releases' | xargs -0 checkstyle -c java/checkstyle.xml

echo "== Shell"
files '*.sh' .ci/run | xargs -0 shellcheck --external-sources --source-path=SCRIPTDIR

echo "== JavaScript"
javascript_tools=$(tests/browser/tools.sh)
"$javascript_tools/biome" ci --error-on-warnings
"$javascript_tools/tsc" --project tests/browser

echo "== Python"
"$python_tools/ruff" check --quiet
"$python_tools/ruff" format --quiet --check
files '*.py' ':!*/test_*.py' | xargs -0 "$python_tools/mypy"
