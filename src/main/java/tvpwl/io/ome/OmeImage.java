package tvpwl.io.ome;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tvpwl.image.Units;
import tvpwl.io.Arrangement;
import tvpwl.io.FileMetadata;
import tvpwl.io.Palettes;

/**
 * Internal. One Image of OME-XML: the attributes of its elements, and the pages of it that a file
 * has.
 */
public final class OmeImage {
  public final Map<String, String> pixels = new LinkedHashMap<>();
  public final Map<String, String> stage = new LinkedHashMap<>();
  public final List<Map<String, String>> channels = new ArrayList<>();

  /** Each TiffData, with the FileName and the text, as "UUID", of its UUID element. */
  public final List<Map<String, String>> data = new ArrayList<>();

  public String name = "";
  public Arrangement arrangement = new Arrangement(Arrangement.IMAGEJ, 1, 1, 1);
  public int[] pages = {};

  /** Puts the image's calibration and channels into ImageJ's terms. */
  public void describe(FileMetadata metadata) {
    metadata.name = name;
    metadata.omeStage.putAll(stage);
    double width = microns("X");
    if (width > 0) {
      metadata.pixelWidth = width;
      metadata.pixelHeight = microns("Y") > 0 ? microns("Y") : width;
      metadata.entries.put("unit", "micron");
      metadata.hasDepth = microns("Z") > 0;
      if (metadata.hasDepth) {
        metadata.entries.put("spacing", Double.toString(microns("Z")));
      }
    }
    double interval =
        FileMetadata.number(pixels, "TimeIncrement", 0)
            * Units.seconds(pixels.getOrDefault("TimeIncrementUnit", "s"));
    if (interval > 0) {
      metadata.entries.put("finterval", Double.toString(interval));
    }
    if (channels.size() == arrangement.sizes[0]) {
      describeChannels(metadata);
    }
  }

  private void describeChannels(FileMetadata metadata) {
    List<byte[]> luts = new ArrayList<>();
    for (Map<String, String> channel : channels) {
      Map<String, String> kept = new LinkedHashMap<>(channel);
      kept.remove("ID");
      kept.remove("SamplesPerPixel");
      metadata.omeChannels.add(kept);
      if (channel.containsKey("Color")) {
        luts.add(ramp((int) (long) FileMetadata.number(channel, "Color", -1)));
      }
    }
    if (luts.size() == channels.size() && luts.size() > 1) {
      metadata.records.putIfAbsent(FileMetadata.LUTS, Collections.unmodifiableList(luts));
    }
  }

  /** From black to a colour that is packed as RGBA. */
  private static byte[] ramp(int colour) {
    byte[] lut = new byte[Palettes.ENTRIES];
    for (int i = 0; i < lut.length; i++) {
      lut[i] = (byte) (((colour >> (24 - 8 * (i / 256))) & 0xff) * (i % 256) / 255);
    }
    return lut;
  }

  private double microns(String axis) {
    return FileMetadata.number(pixels, "PhysicalSize" + axis, 0)
        * Units.microns(pixels.getOrDefault("PhysicalSize" + axis + "Unit", "µm"));
  }
}
