# shellcheck shell=sh
# How the JVM is started, for the checkout's launcher and the installed one alike.

# Runs are short, so the quick compiler alone, started early, and the simplest collector are fastest.
# What outlives one collection mostly lasts the run, so it is copied once; a small young generation
# touches fewer fresh pages and keeps pauses short.
java_flags="-XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:CompileThresholdScaling=0.3 -XX:-UsePerfData
  -Xms256m -Xmn32m -XX:MaxTenuringThreshold=0 -Xss16m -Xlog:disable --enable-native-access=ALL-UNNAMED"

# Usage: train JAVA APP CRATE. Makes APP/dross.aot, a cache of loaded and linked classes that
# shortens every start. dross runs without it too.
train() {
  rm -f "$2/dross.aot"
  sample=$(mktemp -d)
  cp -R "$3/Cargo.toml" "$3/src" "$sample"
  # shellcheck disable=SC2086
  if DROSS_CACHE_DIR=$sample/.cache "$1" $java_flags "-XX:AOTCacheOutput=$2/new.aot" \
    -cp "$2/dross.jar" dev.dross.cli.Training "$sample" </dev/null; then
    mv "$2/new.aot" "$2/dross.aot" 2>/dev/null || true
  fi
  rm -rf "$sample"
}

# Usage: launch JAVA APP ARGUMENT...
launch() {
  java=$1 app=$2
  shift 2
  set -- -cp "$app/dross.jar" dev.dross.cli.Main "$@"
  # Outside a UTF-8 locale the JVM cannot open files with non-ASCII names. dross gets the user's
  # own setting as a property, to draw in ASCII and to hand it on to the programs that it starts.
  if [ "$(locale charmap 2>/dev/null)" != UTF-8 ]; then
    set -- "-Ddross.lcAll=${LC_ALL:-}" "$@"
    export LC_ALL=C.UTF-8
  fi
  # shellcheck disable=SC2086
  exec "$java" $java_flags "-XX:AOTCache=$app/dross.aot" -XX:+UnlockDiagnosticVMOptions \
    -XX:-AOTReplayTraining "$@"
}
