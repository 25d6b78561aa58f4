// Denoises each series of each CZI, ND2 or LIF file in a folder, and saves it as a TIFF.
// It needs Bio-Formats, which Fiji has. Batch Denoise does the same for a whole tree, and resumes.

extensions = ".*\\.(czi|nd2|lif)";
options = "strength=1";

List.setCommands;
if (List.get("Bio-Formats Importer") == "") {
  print("This macro needs Bio-Formats, which comes with Fiji.");
} else {
  input = getDirectory("The folder of images");
  output = getDirectory("The folder for the results");
  run("Bio-Formats Macro Extensions");
  setBatchMode(true);
  names = getFileList(input);
  for (i = 0; i < names.length; i++) {
    if (matches(toLowerCase(names[i]), extensions) && !startsWith(names[i], ".")) {
      denoiseFile(input + names[i], output + names[i]);
    }
  }
}

function denoiseFile(path, stem) {
  Ext.setId(path);
  Ext.getSeriesCount(count);
  Ext.close();
  for (series = 1; series <= count; series++) {
    target = stem + "_series" + series + ".tif";
    if (File.exists(target)) {
      print("Passed over, as it exists: " + target);
    } else {
      run("Bio-Formats Importer",
          "open=[" + path + "] color_mode=Default view=Hyperstack stack_order=XYCZT series_" + series);
      original = getImageID();
      run("TVpwL Denoise...", options);
      saveAs("Tiff", target);
      close();
      selectImage(original);
      close();
      print("Wrote " + target);
    }
  }
}
