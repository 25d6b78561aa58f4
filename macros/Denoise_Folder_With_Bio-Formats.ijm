// Denoises the CZI, ND2 and LIF files in a folder tree, and saves all series of each as one TIFF.
// It needs Bio-Formats, which Fiji has. Batch Denoise is better for this than a loop over Bio-Formats'
// importer, which gives each level of a pyramid as a series, and each part of a CZI as the whole set.

List.setCommands;
if (List.get("Bio-Formats Importer") == "") {
  print("This macro needs Bio-Formats, which comes with Fiji.");
} else {
  input = getDirectory("The folder of images");
  output = getDirectory("The folder for the results");
  run("Batch Denoise...", "input=&input output=&output filter=*.czi,*.nd2,*.lif strength=1");
}
