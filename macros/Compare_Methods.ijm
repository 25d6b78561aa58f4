// Measures an image's noise, and scores the three methods against the clean image.

newImage("truth", "32-bit black", 160, 160, 1);
run("Macro...", "code=[v = 20 + x + 150 * (d < 45)]");
run("Duplicate...", "title=capture");
// The variance is twice the mean, as from a camera with a gain of 2.
random("seed", 1);
for (y = 0; y < getHeight(); y++)
    for (x = 0; x < getWidth(); x++)
        setPixel(x, y, getPixel(x, y) + sqrt(2 * getPixel(x, y)) * random("gaussian"));

// Both commands add rows to the end of the Results table.
run("Estimate Noise...", "noise_roi=none");
print("Gain: " + getResult("gain", nResults - 1));

run("Compare Denoisers...", "reference=truth");
for (row = nResults - 4; row < nResults; row++)
    print(getResultString("image", row) + ": " + d2s(getResult("psnr", row), 1) + " dB");
