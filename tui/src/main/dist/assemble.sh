#!/bin/sh
# Usage: assemble.sh JDK BUILD FOLDER [ARCHIVE]
# Makes FOLDER a dross that needs no Java and no checkout, from the jars in BUILD.
set -eu
dist=$(cd "$(dirname "$0")" && pwd)
checkout=$dist/../../../..
jdk=$1 build=$2 home=$3
# shellcheck source=tui/src/main/dist/java.sh
. "$dist/java.sh"

rm -rf "$home"
mkdir -p "$home/bin" "$home/app" "$home/share/licenses"
cp "$dist/dross" "$home/bin/"
cp -R "$dist/java.sh" "$build/dross.jar" "$build/lib" "$home/app/"
cp -R "$checkout/themes" "$home/share/"
cp "$checkout/LICENSE" "$home/"
cp "$dist/THIRD-PARTY.txt" "$home/share/licenses/"
"$jdk/bin/java" -cp "$home/app/dross.jar" dev.dross.cli.Notices "$home/app/lib" "$home/share/licenses" \
  "$dist/THIRD-PARTY.txt" "$build/spdx/java-spdx-library.jar"
"$jdk/bin/jlink" --no-header-files --no-man-pages --strip-java-debug-attributes --output "$home/runtime" \
  --add-modules java.base,java.logging,java.management,java.net.http,java.sql,jdk.httpserver,jdk.unsupported
"$home/runtime/bin/java" -cp "$home/app/dross.jar" dev.dross.cli.ManPages "$home/share/man/man1"
train "$home/runtime/bin/java" "$home/app" "$checkout/fixtures" >/dev/null 2>&1

chmod -R u+w,go+rX "$home"
[ $# -lt 4 ] || tar -czf "$4" -C "$(dirname "$home")" "$(basename "$home")"
