#!/bin/sh
# Draws the pictures in this folder again. It needs the font DejaVu Sans Mono.
set -eu
ripgrep=$(cd "${1:?give the path of a checkout of ripgrep}" && pwd)
checkout=$(cd "$(dirname "$0")/.." && pwd)
# shellcheck source=.mvn/jdk.sh
. "$checkout/.mvn/jdk.sh"
require_jdk
libraries=$checkout/tui/target/classpath
"$checkout/mvnw" -B -q -pl tui -am test-compile dependency:build-classpath "-Dmdep.outputFile=$libraries"
"$jdk/bin/java" --enable-native-access=ALL-UNNAMED -Djava.awt.headless=true "-Ddross.checkout=$checkout" \
  -cp "$checkout/tui/target/test-classes:$checkout/tui/target/classes:$(cat "$libraries")" dev.dross.tui.paint.Screenshots "$ripgrep"
