#!/usr/bin/env bash
# Wrote the files here, given the released command line: make.sh tvpwl-cli.jar
# contract.txt is what tvpwl.released.Contract printed. The inputs are generated:
#   plate/         correlated noise whose variance is no straight line in the intensity
#   channels/      two channels, and cell.roi is a rectangle in them
#   frames.tif     noise that differs from frame to frame
#   timed.ome.tif  a time, an exposure and a stage position for each plane
set -euo pipefail
jar=$(realpath "$1")
cd "$(dirname "$0")"
tuning_of() { grep -aoP 'v2:[-0-9.:E]+' <(tr -d '\0' <"$1") | head -n 1; }
java -jar "$jar" tv plate/a.tif result.tif --output-type float
tuning_of result.tif >tuning.txt
java -jar "$jar" tv frames.tif frames-result.tif
tuning_of frames-result.tif >tuning-by-plane.txt
rm frames-result.tif
java -jar "$jar" tv timed.ome.tif omex.tif --sigma 9 --weight 7
touch -d @1700000000 plate/*.tif
java -jar "$jar" batch tv plate denoised --shared-fit
touch -d @1700000000 channels/a.tif cell.roi
java -jar "$jar" batch tv channels one-channel --shared-fit --channels 2 --roi cell.roi
