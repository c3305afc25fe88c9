#!/usr/bin/env bash
# Runs `integrity ARGS` in the caller's directory, after installing what is missing and building what has changed.
set -euo pipefail
. "$(dirname "${BASH_SOURCE[0]}")/setup.sh"

program=$root/artifacts/bin/Integrity.Host/release/integrity.dll
stamp=$root/artifacts/run.stamp

# A folder's own time changes when a file in it is added or removed.
is_stale() {
  [ ! -f "$stamp" ] || [ ! -f "$program" ] ||
    [ -n "$(find "$root"/{src,workflows,samples,global.json,.editorconfig} "$root"/*.props -newer "$stamp" -print -quit)" ]
}

build() {
  is_stale || return 0
  need_dotnet
  say "building"
  touch "$stamp.next"
  local log
  log=$(cd "$root" && dotnet build src/Integrity.Host -c Release -v quiet -p:RunAnalyzers=false --disable-build-servers 2>&1 </dev/null) ||
    fail "the build failed:"$'\n'"$log"
  mv "$stamp.next" "$stamp"
}

if is_stale; then
  mkdir -p "$root/artifacts"
  (
    if command -v flock >/dev/null; then flock 9; fi
    build 9>&-
  ) 9>"$root/artifacts/run.lock"
fi

case "${1:---help}" in
  -* | assess | compare | explain | preview | rainflow | reliability | verify | verify-checkpoint | what-if) ;;
  demo) need_postgres ;;
  *) [ -n "${INTEGRITY_DB:-}" ] || need_postgres ;;
esac

INTEGRITY_COMMAND=$0 exec dotnet "$program" "$@"
