#!/usr/bin/env bash
# Installs the plugin into the local Maven repository, then builds and runs examples/api from a
# copy outside the checkout, as a user of the API would.
set -euo pipefail
cd "$(dirname "$0")/.."

mvn -B -q -DskipTests install
copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT
cp -r examples/api/. "$copy"
cd "$copy"
mvn -B -q compile dependency:build-classpath -Dmdep.outputFile=classpath.txt
if grep -q twelvemonkeys classpath.txt; then
  echo "FAILED: TwelveMonkeys has become a dependency of the API" >&2
  exit 1
fi
for example in Example Deblur Inpaint; do
  java -cp "target/classes:$(cat classpath.txt)" "example.$example"
done | tee output.txt
grep -qx 'Noise found: 10' output.txt
grep -qx 'Noise left: [0-3]' output.txt
grep -qx 'deblur: the error falls from 15 to 4' output.txt
grep -qx 'inpaint: the error falls from 78 to 6' output.txt
echo "Passed."
