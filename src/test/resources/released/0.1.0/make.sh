#!/usr/bin/env bash
# Wrote the files here, given the released command line: make.sh tvpwl-cli.jar
# The two images in plate/ are generated, and contract.txt is what tvpwl.released.Contract printed.
set -euo pipefail
jar=$(realpath "$1")
cd "$(dirname "$0")"
while IFS=, read -r answer call; do
  read -ra words <<<"${call//@/}"
  java -jar "$jar" "${words[@]}" "$answer" --sigma 12 --output-type float --tolerance 0.001
done < <(tail -n +2 answers.csv)
java -jar "$jar" tv plate/a.tif result.tif --output-type float
grep -aoP 'v1:[-0-9.:E]+' <(tr -d '\0' <result.tif) | head -n 1 >tuning.txt
touch -d @1700000000 plate/*.tif
java -jar "$jar" batch tv plate denoised --shared-fit
