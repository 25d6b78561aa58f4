// Denoises a generated image at three strengths, and measures a disc in each result.
// Run it from Fiji's Script Editor, with the language set to Groovy.

import ij.IJ
import ij.WindowManager
import ij.gui.OvalRoi

def disc = new OvalRoi(34, 34, 60, 60)
def image = IJ.createImage("disc", "32-bit black", 128, 128, 1)
def pixels = image.getProcessor()
pixels.setValue(100)
pixels.fill(disc)
pixels.noise(20)

for (strength in [0.5, 1, 2]) {
    // The input need not be shown. The result becomes the current image.
    IJ.run(image, "TVpwL Denoise...", "strength=$strength")
    def result = WindowManager.currentImage
    // A failed run need not stop a script, and leaves an older image in front.
    assert result?.title == "disc_TVpwL" : IJ.errorMessage
    result.title = "strength $strength"
    result.roi = disc
    def inside = result.statistics
    IJ.log("Strength $strength: mean ${IJ.d2s(inside.mean)}, deviation ${IJ.d2s(inside.stdDev)}")
}
