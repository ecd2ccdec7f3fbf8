# shellcheck shell=sh
# Sourced by ./dross, ./mvnw and .ci/run. find_jdk sets $jdk to the home of a JDK 25 or newer.

# Reads the `release` file, because starting a JVM to ask would double dross's start-up time.
try_jdk() {
  [ -x "$1/bin/javac" ] && [ -r "$1/release" ] || return 1
  while IFS='="' read -r key _ version _; do
    if [ "$key" = JAVA_VERSION ] && [ "${version%%[!0-9]*}" -ge 25 ] 2>/dev/null; then
      jdk=$1
      return 0
    fi
  done <"$1/release"
  return 1
}

find_jdk() {
  [ -n "${JAVA_HOME:-}" ] && try_jdk "$JAVA_HOME" && return 0
  if on_path=$(command -v javac) && on_path=$(readlink -f "$on_path" 2>/dev/null); then
    try_jdk "${on_path%/bin/javac}" && return 0
  fi
  for candidate in \
    /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* /opt/java/* /opt/*jdk* \
    /Library/Java/JavaVirtualMachines/*/Contents/Home \
    "${HOME:-}"/Library/Java/JavaVirtualMachines/*/Contents/Home \
    /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
    /usr/local/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
    "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/* \
    "${HOME:-}"/.asdf/installs/java/* "${HOME:-}"/.local/share/mise/installs/java/*; do
    try_jdk "$candidate" && return 0
  done
  return 1
}

require_jdk() {
  find_jdk && return 0
  cat >&2 <<'EOF'
error: dross needs a JDK 25 or newer, and none is in JAVA_HOME, on PATH or in the usual folders.
  Debian, Ubuntu:  sudo apt install openjdk-25-jdk-headless
  macOS:           brew install openjdk
  anywhere:        unpack a JDK 25 and set JAVA_HOME to it
EOF
  exit 3
}
