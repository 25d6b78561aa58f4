// Makes TVpwL's map of free slopes, edits it, and passes it back.

newImage("texture", "32-bit black", 192, 128, 1);
run("Macro...", "code=[v = 100 + 30 * sin(x / 5) * sin(y / 5)]");
random("seed", 1);
run("Add Specified Noise...", "standard=15");

run("Estimate Gamma...", "method=auto");
rename("edited gamma");

// Where gamma is 0, TVpwL flattens the image as TV does.
makeRectangle(0, 0, 96, 128);
run("Set...", "value=0");
run("Select None");

selectImage("texture");
run("TVpwL Denoise...", "gamma=[edited gamma] removed=true");
print("Made " + getTitle() + " with gamma = " + getInfo("TVpwL_gamma"));
