#!/usr/bin/env bash
# Wrote the files here, given the released command line: make.sh tvpwl-cli.jar
# contract.txt is what tvpwl.released.Contract printed. The inputs are generated:
#   plate/              a disc on a slope, with a camera's noise
#   two-series.ome.tif  a part of each of those two images
set -euo pipefail
jar=$(realpath "$1")
cd "$(dirname "$0")"
here=$PWD
java -jar "$jar" tv plate/a.tif result.tif --output-type float
tr -d '\0' <result.tif | grep -aoP -m 1 'v3:[-0-9.:E]+' >tuning.txt
java -jar "$jar" tv two-series.ome.tif two-series.zarr --sigma 14 --weight 15

# A plan and a batch's state hold absolute paths, so they are made in a neutral place.
mkdir /tmp/tvpwl-release
cp -r plate /tmp/tvpwl-release
cd /tmp/tvpwl-release
touch -d @1700000000 plate/*.tif
java -jar "$jar" batch tv plate denoised --shared-fit
parts=(--part-size 48,80,1 --output-type float --zarr-version 0.5)
java -jar "$jar" volume plan tv plate/a.tif finished.zarr "${parts[@]}"
java -jar "$jar" volume work finished.zarr
java -jar "$jar" volume finish finished.zarr
java -jar "$jar" volume plan tv plate/a.tif unfinished.zarr --part-size 48,80,1
java -jar "$jar" volume work unfinished.zarr --shard 0/2
mv denoised finished.zarr unfinished.zarr "$here"
rm -r /tmp/tvpwl-release
