#!/usr/bin/env bash
# Runs `integrity ARGS` in the caller's directory, after installing what is missing and building what has changed.
set -euo pipefail
. "$(dirname "${BASH_SOURCE[0]}")/setup.sh"

program=$root/artifacts/program/integrity.dll
stamp=$root/artifacts/run.stamp

# A folder's own time changes when a file in it is added or removed.
is_stale() {
  [ ! -f "$stamp" ] || [ ! -f "$program" ] ||
    [ -n "$(find "$root"/{src,workflows,samples,global.json,.editorconfig} "$root"/*.props -newer "$stamp" -print -quit)" ]
}

# Its own folder keeps this build apart from the tests', which is made for no particular processor.
publish() {
  (cd "$root" && dotnet publish src/Integrity.Host -c Release -o "$(dirname "$program")" -v quiet --disable-build-servers \
    -p:RunAnalyzers=false -p:ArtifactsPath="$root/artifacts/run" "$@" 2>&1 </dev/null)
}

build() {
  is_stale || return 0
  need_dotnet
  say "building; the first time takes a minute or two"
  touch "$stamp.next"
  local log

  # Code that is compiled ahead of time starts sooner. Where its compiler cannot be had, the plain build gives the same results.
  publish --use-current-runtime --no-self-contained -p:PublishReadyToRun=true >/dev/null ||
    log=$(publish) || fail "the build failed:"$'\n'"$log"

  # The program notes what a command needs at its start. This gives the commonest command its note.
  rm -rf "$root"/artifacts/program/warm-start
  dotnet "$program" assess "$root/samples/pipeline" --out "$root/artifacts/run/trial" >/dev/null 2>&1 || true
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
