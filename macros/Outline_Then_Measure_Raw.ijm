// The safe route to intensities: outline the objects in the result, and measure them in the raw image.
// No filter has then touched the values. Replace the first lines with your own image.

random("seed", 1);
newImage("raw", "16-bit black", 192, 192, 1);
run("Macro...", "code=[v = 500 + 100 * (pow(x % 48 - 24, 2) + pow(y % 48 - 24, 2) < 150)]");
run("Add Specified Noise...", "standard=60");
raw = getImageID();

run("TVpwL Denoise...", "strength=1 output_type=float");
setAutoThreshold("Otsu dark");
run("Analyze Particles...", "size=50-Infinity show=Overlay include");
Overlay.copy;

selectImage(raw);
Overlay.paste;
sum = 0;
for (i = 0; i < Overlay.size; i++) {
  Overlay.activateSelection(i);
  sum += getValue("Mean");
}
print("Objects: " + Overlay.size);
print("Their mean raw intensity: " + d2s(sum / Overlay.size, 0));
run("Select None");
