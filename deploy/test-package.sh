#!/usr/bin/env bash
# Packs the tool and the library, installs both outside the checkout, and uses them as a newcomer would.
set -euo pipefail
. "$(dirname "${BASH_SOURCE[0]}")/setup.sh"
need_dotnet
need_postgres
command -v curl >/dev/null || install_packages curl || fail "curl is missing."

# NuGet caches a package by its version, so each trial has its own.
version=0.0.0-trial$(date +%s)
work=$(mktemp -d)
server=
finish() {
  if [ -n "$server" ]; then kill "$server" 2>/dev/null && wait "$server" || true; fi
  rm -rf "$work" "${NUGET_PACKAGES:-$HOME/.nuget/packages}"/integrity{,.engineering}/"$version"
}
trap finish EXIT

# Every configuration is optimised, so the build that the tests have used serves.
say "packing"
(cd "$root" && dotnet pack Integrity.sln -c Debug -v quiet -nodeReuse:false -p:PackageVersion="$version" -o "$work/packages")
cd "$work"
unset INTEGRITY_DB INTEGRITY_DATA

say "running the demo twice from the installed tool"
dotnet tool install Integrity --version "$version" --tool-path tool --source packages >/dev/null
export DOTNET_ROOT=${DOTNET_ROOT:-$(dirname "$(readlink -f "$(command -v dotnet)")")}
tool/integrity demo --data data --out first >/dev/null
tool/integrity demo --data data --out second
for file in repair-orders.csv inspection-schedule.csv public-key.pem; do [ -s "second/$file" ] || fail "the demo wrote no $file."; done
[ "$(wc -l <first/repair-orders.csv)" = "$(wc -l <second/repair-orders.csv)" ] || fail "the second demo changed the number of orders."
for evidence in second/*-C*.evidence.zip; do tool/integrity verify "$evidence" --key first/public-key.pem >/dev/null; done

say "serving from the installed tool"
tool/integrity serve --data data --urls http://127.0.0.1:0 >serve.log 2>&1 &
server=$!
for _ in $(seq 120); do
  address=$(grep -om1 'http://127\.0\.0\.1:[1-9][0-9]*' serve.log | head -n 1) && break
  sleep 0.5
done
[ -n "$address" ] || fail "serve did not start: $(cat serve.log)"
fetch() { curl --silent --show-error --fail --location --noproxy '*' "$address$1"; }
fetch /health >/dev/null
stylesheet=$(fetch / | grep -o 'href="/[^"]*\.css[^"]*"' | head -n 1 | cut -d'"' -f2)
[ -n "$(fetch "$stylesheet")" ] || fail "the installed tool serves no stylesheet."

say "building the example against the packed library"
mkdir example
cp "$root"/docs/example/{Program.cs,Example.csproj} example
dotnet run --project example -p:IntegrityVersion="$version" -p:RestoreAdditionalProjectSources="$work/packages" --disable-build-servers | tee example.log
grep -q 'Verdict: ' example.log || fail "the example printed no verdict."
say "the packages work"
