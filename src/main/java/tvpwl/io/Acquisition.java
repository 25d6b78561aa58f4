package tvpwl.io;

import java.util.ArrayList;
import java.util.List;

/** Internal. What is known of how an image was taken, beyond what ImageJ has a place for. */
public final class Acquisition {
  /** The series' name; empty where there is none. */
  public String name = "";

  public String date = "";
  public String description = "";

  /** The bits of a pixel that are in use; 0 if that is unknown. */
  public int significantBits;

  /** The stage position of the whole series, and its name. */
  public Position stage = Position.UNKNOWN;

  public String stageName = "";

  /** None, or the name, colour, wavelengths and so on of each channel. RGB is one channel. */
  public final List<Channel> channels = new ArrayList<>();

  /** None, or the time, exposure and position of each page, in ImageJ's order. */
  public final List<Plane> planes = new ArrayList<>();

  public final List<Modulo> modulos = new ArrayList<>();

  void addAll(Acquisition other) {
    name = other.name;
    date = other.date;
    description = other.description;
    significantBits = other.significantBits;
    stage = other.stage;
    stageName = other.stageName;
    channels.addAll(other.channels);
    planes.addAll(other.planes);
    modulos.addAll(other.modulos);
  }

  public boolean isEmpty() {
    return (name + date + description + stageName).isEmpty()
        && significantBits == 0
        && stage.isEmpty()
        && modulos.isEmpty()
        && channels.stream().allMatch(Channel::isEmpty)
        && !describesPlanes();
  }

  public boolean describesPlanes() {
    return !planes.stream().allMatch(Plane::isEmpty);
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
