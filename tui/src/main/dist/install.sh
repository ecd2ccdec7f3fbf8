#!/bin/sh
# Usage: install.sh JDK BUILD [--prefix DIR]
# Installs into DIR/lib/dross, with links to it from DIR/bin and DIR/share/man.
set -eu
jdk=$1 build=$2
shift 2
fail() {
  echo "error: $2" >&2
  exit "$1"
}
usage="usage: ./dross install [--prefix DIR]    (default: ~/.local)"
case $#:${1:-} in
0:) prefix=$HOME/.local ;;
2:--prefix) prefix=$2 ;;
1:--prefix=*) prefix=${1#--prefix=} ;;
1:--help | 1:-h) echo "$usage" && exit ;;
*) fail 2 "$usage" ;;
esac
[ -n "$prefix" ] || fail 2 "$usage"
if ! mkdir -p "$prefix/bin" "$prefix/lib" "$prefix/share/man/man1" 2>/dev/null || [ ! -w "$prefix/lib" ] || [ ! -w "$prefix/bin" ]; then
  fail 3 "cannot write to $prefix; choose another folder with --prefix"
fi
prefix=$(cd "$prefix" && pwd)
home=$prefix/lib/dross
[ ! -e "$home" ] || [ -f "$home/app/dross.jar" ] || fail 2 "$home exists, and is not dross; move it away first"
[ ! -e "$prefix/bin/dross" ] || [ -L "$prefix/bin/dross" ] || fail 2 "$prefix/bin/dross is another program; move it away first"

# An installed dross stays whole until the new one is.
fresh=$(mktemp -d "$home.XXXXXX")
trap 'rm -rf "$fresh"' EXIT
sh "$(dirname "$0")/assemble.sh" "$jdk" "$build" "$fresh/new"
[ ! -e "$home" ] || mv "$home" "$fresh/old"
mv "$fresh/new" "$home"
ln -sf ../lib/dross/bin/dross "$prefix/bin/dross"
for page in "$home"/share/man/man1/*; do
  ln -sf "../../../lib/dross/share/man/man1/${page##*/}" "$prefix/share/man/man1/"
done
echo "Installed $prefix/bin/dross"
case :$PATH: in
*":$prefix/bin:"*) ;;
*) echo "$prefix/bin is not on PATH; add it to run dross by name." ;;
esac
