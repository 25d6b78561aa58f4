// Denoises a generated image with TVpwL, and prints the error before and after.
// For your own image, open it and keep only the line that starts with run("TVpwL Denoise...".

newImage("clean", "32-bit black", 256, 256, 1);
run("Macro...", "code=[v = 40 + x / 4 + 90 * (d < 70) + 40 * sin(y / 9) * (d < 70)]");
run("Duplicate...", "title=noisy");
random("seed", 1);
run("Add Specified Noise...", "standard=20");

// Any option, even a default, keeps the dialog from opening.
run("TVpwL Denoise...", "strength=1");

// The result is now the current image, and its Info says how it was made.
result = getTitle();
print("Noise found: " + getInfo("TVpwL_c1_sigma"));
print("Error before: " + error("noisy") + ", after: " + error(result));

function error(title) {
    imageCalculator("Subtract create 32-bit", title, "clean");
    deviation = getValue("StdDev");
    close();
    return deviation;
}
