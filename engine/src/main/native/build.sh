#!/bin/sh
# Usage: build.sh CORE GRAMMAR WORK OUTPUT
# Compiles walk.c with those versions of the tree-sitter and tree-sitter-rust crates, which cargo fetches.
# A failure is no error: dross then uses the prebuilt core, which is slower.
set -u
here=$(cd "$(dirname "$0")" && pwd)
version=$1 grammar=$2 work=$3 output=$4
library=$work/walk-$version-$grammar-$(cat "$here"/* | cksum | cut -d' ' -f1)

compile() {
  printf '%s\n' '[package]' 'name = "core-source"' 'version = "0.0.0"' 'edition = "2021"' \
    '[lib]' 'path = "Cargo.toml"' '[workspace]' '[dependencies]' \
    "tree-sitter = { version = \"=$version\", default-features = false }" \
    "tree-sitter-rust = \"=$grammar\"" >"$work/Cargo.toml"
  core=$work/vendor/tree-sitter rust=$work/vendor/tree-sitter-rust/src
  cargo vendor --respect-source-config --manifest-path "$work/Cargo.toml" "$work/vendor" &&
    "${CC:-cc}" -O2 -std=c11 -fPIC -I"$rust" -c -o "$work/grammar.o" "$here/grammar.c" &&
    "${CC:-cc}" -O2 -DNDEBUG -std=c11 -D_DEFAULT_SOURCE -D_DARWIN_C_SOURCE -shared -fPIC -pthread \
      -fno-strict-aliasing -fno-semantic-interposition -I"$core/src" -I"$core/include" \
      -o "$library.new" "$here/walk.c" "$work/grammar.o" "$rust/scanner.c" &&
    mv "$library.new" "$library"
}

mkdir -p "$work" "$(dirname "$output")"
if [ -f "$library" ] || compile >"$work/build.log" 2>&1; then
  cmp -s "$library" "$output" || cp "$library" "$output"
else
  rm -f "$output"
  echo "The optimised parser was not built, so the prebuilt one is used. See $work/build.log" >&2
fi
