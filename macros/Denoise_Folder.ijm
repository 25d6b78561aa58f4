// Denoises a folder of wells with one noise model and strength.
// Run again, the batch does only the files that are new or changed.

input = getDirectory("temp") + "tvpwl-example-plate" + File.separator;
output = getDirectory("temp") + "tvpwl-example-plate-denoised";

File.makeDirectory(input);
random("seed", 1);
for (well = 1; well <= 3; well++) {
  newImage("well", "16-bit black", 96, 96, 1);
  run("Macro...", "code=[v = 500 + " + 200 * well + " * (pow(x - 48, 2) + pow(y - 48, 2) < 600)]");
  run("Add Specified Noise...", "standard=60");
  saveAs("Tiff", input + "A0" + well + ".tif");
  close();
}

run("Batch Denoise...", "input=&input output=&output filter=A*.tif shared_fit=true");
open(output + File.separator + "A03.tif");
