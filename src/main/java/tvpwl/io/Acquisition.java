package tvpwl.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Internal. What is known of how an image was taken, beyond what ImageJ has a place for. It is kept
 * in OME's terms: each map holds the attributes of one element.
 */
public final class Acquisition {
  /** The series' name; empty where there is none. */
  public String name = "";

  public String date = "";
  public String description = "";

  /** The significant bits, and a slice spacing that comes without a pixel size. */
  public final Map<String, String> pixels = new TreeMap<>();

  public final Map<String, String> stage = new TreeMap<>();

  /** None, or the name, colour, wavelengths and so on of each channel. RGB is one channel. */
  public final List<Map<String, String>> channels = new ArrayList<>();

  /** None, or the time, exposure and position of each page, in ImageJ's order. */
  public final List<Map<String, String>> planes = new ArrayList<>();

  public final List<Modulo> modulos = new ArrayList<>();

  void addAll(Acquisition other) {
    name = other.name;
    date = other.date;
    description = other.description;
    pixels.putAll(other.pixels);
    stage.putAll(other.stage);
    channels.addAll(other.channels);
    planes.addAll(other.planes);
    modulos.addAll(other.modulos);
  }

  public boolean isEmpty() {
    return (name + date + description).isEmpty()
        && pixels.isEmpty()
        && stage.isEmpty()
        && modulos.isEmpty()
        && !saysAnything(channels)
        && !saysAnything(planes);
  }

  public static boolean saysAnything(List<Map<String, String>> elements) {
    for (Map<String, String> element : elements) {
      if (!element.isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** The length of the further axis inside 'C', 'Z' or 'T'; 1 where there is none. */
  public int bins(char axis) {
    for (Modulo modulo : modulos) {
      if (modulo.axis == axis) {
        return modulo.size;
      }
    }
    return 1;
  }
}
