// Smooths a calibrated two-channel z-stack in 3D. Each channel has its own noise estimate.

newImage("stack", "16-bit composite-mode", 96, 96, 2, 12, 1);
setVoxelSize(0.1, 0.1, 0.3, "micron");
run("Macro...", "code=[v = 300 + 500 * (d * d + pow(3 * (floor(z / 2) - 6), 2) < 400 + 500 * (z % 2))] stack");
random("seed", 1);
run("Add Specified Noise...", "stack standard=60");

// The distance between slices comes from the calibration; z_spacing would replace it.
run("TVpwL Denoise...", "axes=xyz output_type=float");

print("Smoothed along " + getInfo("TVpwL_axes") + ", with slices " + getInfo("TVpwL_z_spacing") + " pixels apart");
print("Noise in the channels: " + getInfo("TVpwL_c1_sigma") + " and " + getInfo("TVpwL_c2_sigma"));
