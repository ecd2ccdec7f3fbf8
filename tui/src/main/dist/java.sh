# shellcheck shell=sh
# How the JVM is started, for the checkout's launcher and the installed one alike.

# Runs are short, so the quick compiler alone, started early, and the simplest collector are fastest.
# What outlives one collection mostly lasts the run, so it is copied once; the young generation
# holds a warm run on 600,000 lines. In a larger one, a screen's first and longest pause meets a key.
java_flags="-XX:+UseParallelGC -XX:-UseAdaptiveSizePolicy -XX:TieredStopAtLevel=1 -XX:CompileThresholdScaling=0.3 -XX:-UsePerfData
  -Xms440m -Xmn192m -XX:SurvivorRatio=30 -XX:MaxTenuringThreshold=0
  -XX:MetaspaceSize=128m -XX:ReservedCodeCacheSize=240m -Xss16m -Xlog:disable --enable-native-access=ALL-UNNAMED
  -XX:+UnlockDiagnosticVMOptions -XX:-AOTReplayTraining"

# Usage: train JAVA APP FIXTURES. Makes caches of loaded and linked classes, which shorten every start.
# dross runs without them too. The JVM links all of a cache at once, so the client has its own.
train() {
  sample=$(mktemp -d)
  for crate in ledger tally; do
    mkdir "$sample/$crate"
    cp -R "$3/$crate/Cargo.toml" "$3/$crate/src" "$sample/$crate"
    printf '%s\n' /target '*.orig' '**/out-*/' Cargo.lock >"$sample/$crate/.gitignore"
    # Not `git init`, which in a hook would act on the user's repository.
    mkdir -p "$sample/$crate/.git/objects" "$sample/$crate/.git/refs"
    echo 'ref: refs/heads/main' >"$sample/$crate/.git/HEAD"
  done
  record "$1" "$2" dross dev.dross.cli.Training
  record "$1" "$2" client dev.dross.cli.resident.ClientTraining
  rm -rf "$sample"
}

# Usage: record JAVA APP CACHE CLASS
record() {
  rm -f "$2/$3.aot"
  # shellcheck disable=SC2086
  if DROSS_CACHE_DIR=$sample/.cache "$1" $java_flags "-XX:AOTCacheOutput=$2/new.aot" \
    -cp "$2/dross.jar" "$4" "$sample" </dev/null; then
    mv "$2/new.aot" "$2/$3.aot" 2>/dev/null || true
  fi
}

# Usage: launch JAVA APP ARGUMENT...
launch() {
  java=$1 app=$2
  shift 2
  # Outside a UTF-8 locale the JVM cannot open files with non-ASCII names. dross gets the user's
  # own setting as a property, to draw in ASCII and to hand it on to the programs that it starts.
  locale=-Ddross.utf8
  if [ "$(locale charmap 2>/dev/null)" != UTF-8 ]; then
    locale=-Ddross.lcAll=${LC_ALL:-}
    export LC_ALL=C.UTF-8
  fi
  if [ "${1:-}" = skelebuild ] && [ "${DROSS_RESIDENT:-}" != 0 ] && [ -d /proc/self ]; then
    ask_resident "$@"
  fi
  # shellcheck disable=SC2086
  exec "$java" $java_flags "$locale" "-XX:AOTCache=$app/dross.aot" -cp "$app/dross.jar" dev.dross.cli.Main "$@"
}

# Exits as the command did if a resident ran it, and returns if none would.
# Unless the provider of sockets is named, every jar is searched for one.
# With -Xrs a Ctrl-C ends the client before it can pass on the end of a pipe that was cut short.
ask_resident() {
  status=0 options=
  for option in $java_flags "$locale" "-XX:AOTCache=$app/dross.aot"; do
    options="$options$option
"
  done
  # shellcheck disable=SC2086
  "$java" $java_flags -Xint -Xrs "$locale" "-XX:AOTCache=$app/client.aot" "-Ddross.launcher=$$" "-Ddross.options=$options" \
    -Djava.nio.channels.spi.SelectorProvider=sun.nio.ch.EPollSelectorProvider \
    -cp "$app/dross.jar" dev.dross.cli.resident.Client "$@" || status=$?
  [ "$status" -eq 75 ] || exit "$status"
}
