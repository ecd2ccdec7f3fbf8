#!/bin/sh
# Runs Maven on a JDK 25 or newer: the Maven on PATH, else the pinned one from $MVNW_REPOURL.
set -eu
here=$(dirname "$(readlink -f "$0")")
# shellcheck source=.mvn/jdk.sh
. "$here/.mvn/jdk.sh"
require_jdk
export JAVA_HOME="$jdk"
cd "$here"
command -v mvn >/dev/null && exec mvn "$@"

version=3.9.16
sha512=831a8591fe20c8243b1dbe7d71e3244f31d1665b0804b2e825e38cbbe5ce0cafb8338851f90780735568773e0a6cd07bbec107cda0b896b008b861075358b6f6
maven=${MAVEN_USER_HOME:-$HOME/.m2}/wrapper/apache-maven-$version
fail() {
  echo "error: $1" >&2
  exit 3
}
if [ ! -x "$maven/bin/mvn" ]; then
  [ -n "${MVNW_REPOURL:-}" ] || fail "Maven is not on PATH. Install it (apt install maven, brew install maven), or set MVNW_REPOURL to a Maven repository to download $version from."
  url=${MVNW_REPOURL%/}/org/apache/maven/apache-maven/$version/apache-maven-$version-bin.tar.gz
  mkdir -p "${maven%/*}"
  scratch=$(mktemp -d "$maven.XXXXXX")
  trap 'rm -rf "$scratch"' EXIT
  curl -fsSL -o "$scratch/maven.tar.gz" "$url" || fail "cannot download $url with curl"
  sum=$(sha512sum "$scratch/maven.tar.gz" 2>/dev/null || shasum -a 512 "$scratch/maven.tar.gz")
  [ "${sum%% *}" = "$sha512" ] || fail "$url does not have the pinned checksum"
  tar -xzf "$scratch/maven.tar.gz" -C "$scratch"
  [ -d "$maven" ] || mv "$scratch/apache-maven-$version" "$maven"
  rm -rf "$scratch"
fi
exec "$maven/bin/mvn" "$@"
