// For a stack that does not fit in memory: reads it as a virtual stack, and writes the result
// to a file, which comes back as a virtual stack.

input = getDirectory("temp") + "tvpwl-example.tif";
output = getDirectory("temp") + "tvpwl-example-denoised.tif";

newImage("movie", "16-bit grayscale-mode", 96, 96, 1, 1, 10);
run("Macro...", "code=[v = 500 + 400 * (pow(x - 30 - 3 * z, 2) + pow(y - 48, 2) < 400)] stack");
random("seed", 1);
run("Add Specified Noise...", "stack standard=80");
saveAs("Tiff", input);
close();

run("TIFF Virtual Stack...", "open=[" + input + "]");
run("TVpwL Denoise...", "axes=xyt save_to=[" + output + "] overwrite=true");
print("Wrote " + nSlices + " planes to " + output);
