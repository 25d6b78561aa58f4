package tvpwl.io.ngff;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import tvpwl.io.Channel;
import tvpwl.io.FileMetadata;
import tvpwl.io.Header;
import tvpwl.io.Palettes;
import tvpwl.io.PixelType;
import tvpwl.io.zarr.Json;

/** The attribute "omero", which gives viewers each channel's name, colour and display window. */
final class Omero {
  static final String KEY = "omero";

  private static final String WHITE = "FFFFFF";

  /** The colours that ImageJ gives to channels that have none. */
  private static final String[] USUAL_COLOURS = {
    "FF0000", "00FF00", "0000FF", WHITE, "00FFFF", "FF00FF", "FFFF00"
  };

  private Omero() {}

  static List<JsonObject> channels(JsonObject attributes) {
    return Json.objects(Json.object(attributes, KEY), "channels");
  }

  /** Takes the entries of an image's channels into its metadata. */
  static void read(List<JsonObject> channels, PixelType type, FileMetadata metadata) {
    // ImageJ holds signed pixels, and so their display ranges, with 32768 added.
    int shift = type.written() == PixelType.INT16 ? PixelType.SHIFT : 0;
    List<byte[]> luts = new ArrayList<>();
    ByteBuffer ranges = ByteBuffer.allocate(2 * Double.BYTES * channels.size());
    for (JsonObject channel : channels) {
      String hex = Json.text(channel, "color", "").replace("#", "");
      Integer colour =
          hex.matches("\\p{XDigit}{6}") ? (Integer.parseInt(hex, 16) << 8) | 0xff : null;
      String label = Json.text(channel, "label", "");
      metadata.acquisition.channels.add(new Channel(label, colour, Collections.emptyMap()));
      luts.add(Palettes.ramp(colour == null ? -1 : colour));
      JsonObject window = Json.object(channel, "window");
      if (Json.has(window, "start") && Json.has(window, "end")) {
        ranges
            .putDouble(window.get("start").getAsDouble() + shift)
            .putDouble(window.get("end").getAsDouble() + shift);
      }
    }
    metadata.setLuts(luts);
    if (!ranges.hasRemaining() && channels.size() > 1) {
      metadata.records.put(FileMetadata.RANGES, Collections.singletonList(ranges.array()));
    } else if (!ranges.hasRemaining()) {
      metadata.entries.put("min", Double.toString(ranges.getDouble(0)));
      metadata.entries.put("max", Double.toString(ranges.getDouble(Double.BYTES)));
    }
  }

  /** What a header says of each channel. {@link #complete} adds the rest. */
  static JsonArray describe(Header header) {
    List<Channel> known = header.metadata.acquisition.channels;
    List<byte[]> luts = luts(header);
    JsonArray channels = new JsonArray();
    boolean coloured = false;
    for (int c = 0; c < header.shape.channels(); c++) {
      Channel channel = known.isEmpty() ? Channel.named("") : known.get(c / header.samples);
      int colour = channel.colour == null ? -1 : channel.colour;
      colour = c < luts.size() ? Palettes.colour(luts.get(c), 255) : colour;
      colour = header.isRgb() ? 0xff000000 >>> (8 * (c % 3)) : colour;
      // An inverted look-up table ends in black, in which a viewer would show nothing.
      String hex = colour >>> 8 == 0 ? WHITE : String.format(Locale.ROOT, "%06X", colour >>> 8);
      coloured |= !hex.equals(WHITE);
      JsonObject entry = Json.of("color", hex);
      if (!channel.name.isEmpty()) {
        entry.addProperty("label", channel.name);
      }
      entry.addProperty("active", !header.metadata.alpha.get(c));
      channels.add(entry);
    }
    FileMetadata unshifted = header.asFloat().metadata;
    for (int c = 0; c < channels.size(); c++) {
      JsonObject entry = channels.get(c).getAsJsonObject();
      entry.add("window", displayRange(unshifted, c));
      if (!coloured) {
        entry.remove("color");
      }
    }
    return channels;
  }

  private static List<byte[]> luts(Header header) {
    byte[] only = header.shape.channels() == 1 ? header.metadata.lut : null;
    return header.metadata.records.getOrDefault(
        FileMetadata.LUTS,
        only == null ? Collections.emptyList() : Collections.singletonList(only));
  }

  /** Whether one colour can stand for each look-up table, as it can for a ramp from black. */
  static boolean holdsLuts(Header header) {
    return luts(header).stream()
        .allMatch(lut -> Arrays.equals(lut, Palettes.ramp(Palettes.colour(lut, 255))));
  }

  /** ImageJ's display range of a channel, as a window; empty where there is none. */
  private static JsonObject displayRange(FileMetadata metadata, int channel) {
    double start = metadata.number("min", Double.NaN);
    double end = metadata.number("max", Double.NaN);
    for (byte[] all : metadata.records.getOrDefault(FileMetadata.RANGES, Collections.emptyList())) {
      int at = 2 * Double.BYTES * channel;
      if (at + 2 * Double.BYTES <= all.length) {
        start = ByteBuffer.wrap(all).getDouble(at);
        end = ByteBuffer.wrap(all).getDouble(at + Double.BYTES);
      }
    }
    JsonObject window = new JsonObject();
    if (start < end && Double.isFinite(end - start)) {
      window.addProperty("start", start);
      window.addProperty("end", end);
    }
    return window;
  }

  /** Gives each channel the colour and the four numbers of the window that viewers need. */
  static void complete(List<JsonObject> channels, ValueRanges values) {
    for (int c = 0; c < channels.size(); c++) {
      JsonObject channel = channels.get(c);
      String usual = channels.size() == 1 ? WHITE : USUAL_COLOURS[c % USUAL_COLOURS.length];
      channel.addProperty("color", Json.text(channel, "color", usual));
      JsonObject window = Json.object(channel, "window");
      float[] range = values.window(c);
      double start = putIfAbsent(window, "start", range[0]);
      double end = putIfAbsent(window, "end", range[1]);
      putIfAbsent(window, "min", Math.min(start, range[0]));
      putIfAbsent(window, "max", Math.max(end, range[1]));
      channel.add("window", window);
    }
  }

  /** Returns the number that the window then has. */
  private static double putIfAbsent(JsonObject window, String key, double fallback) {
    if (!Json.has(window, key)) {
      window.addProperty(key, fallback);
    }
    return FileMetadata.parse(window.get(key).toString(), fallback);
  }
}
