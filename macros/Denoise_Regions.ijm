// Denoises only inside ROIs. All other pixels stay exactly as they are.

newImage("cells", "16-bit black", 200, 120, 3);
run("Macro...", "code=[v = 200 + 400 * (abs(x % 100 - 50) < 25 && abs(y - 70) < 25)] stack");
random("seed", 1);
run("Add Specified Noise...", "stack standard=40");

// The selection applies to every plane.
makeOval(10, 30, 80, 80);
run("TV Denoise...", "roi=selection");
rename("one cell, all slices");

// The ROI Manager's ROIs apply at their own positions. One of them marks empty background.
selectImage("cells");
roiManager("reset");
add("background", 1, 0, 0, 200, 30);
add("left", 1, 15, 35, 70, 70);
add("right", 2, 115, 35, 70, 70);
run("Select None");
run("TV Denoise...", "roi=manager noise_roi=background");
print("Noise in the background: " + getInfo("TVpwL_c1_sigma"));

function add(name, slice, x, y, width, height) {
    setSlice(slice);
    makeRectangle(x, y, width, height);
    Roi.setName(name);
    Roi.setPosition(slice);
    roiManager("add");
}
