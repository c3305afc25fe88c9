#!/usr/bin/env bash
# Installs what the tests need, builds with the analysers on, and runs every test. Arguments go to `dotnet test`.
set -euo pipefail
. "$(dirname "${BASH_SOURCE[0]}")/setup.sh"
cd "$root"

need_dotnet
need_postgres

# With the reference data at hand every test can run, so a skip would hide a check. Tests that run only when asked for are not skips.
strict=false
[ ! -d "$root/../shared/data" ] || strict=true

missing=()
command -v pdfsig >/dev/null || missing+=(poppler-utils)
command -v chromium-headless-shell >/dev/null || [ -n "${INTEGRITY_CHROMIUM:-}" ] || missing+=(chromium-headless-shell)
[ -d /usr/share/zoneinfo/Europe ] || missing+=(tzdata)
if [ ${#missing[@]} -gt 0 ] && ! install_packages "${missing[@]}"; then
  [ -z "${CI:-}" ] && ! $strict || fail "could not install ${missing[*]}."
  say "could not install ${missing[*]}; the tests that need them will be skipped."
fi

# The tests start the program many times, and no start lives long enough to gain from profiling.
export DOTNET_TieredPGO=0

dotnet build Integrity.sln -v quiet -nodeReuse:false

# Settings for the runner follow "--", which the caller may have given already.
arguments=("$@")
if $strict; then
  [[ " $* " == *" -- "* ]] || arguments+=(--)
  arguments+=(xUnit.FailSkips=true)
fi

log=$(mktemp)
trap 'rm -f "$log"' EXIT
status=0
dotnet test Integrity.sln --no-build -nodeReuse:false "${arguments[@]}" 2>&1 | tee "$log" || status=$?

# One total for all the test projects.
awk -F'[:,] +' '/^(Passed|Failed|Skipped)! / { failed += $2; passed += $4; skipped += $6 }
  END { printf "%d passed, %d failed, %d skipped\n", passed, failed, skipped }' "$log"
exit $status
