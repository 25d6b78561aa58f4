package tvpwl.image;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/**
 * Converts between the units of length, or of time, that ImageJ and OME name. Names are taken as
 * people type them, in any letter case, so "Mm" is a millimetre.
 */
public final class Units {
  /** The names of units, as ImageJ spells them. */
  public static final String MICRON = "micron";

  public static final String SECOND = "sec";

  /** SI's prefixes: the symbol, the name and the power of ten. */
  private static final String PREFIXES =
      "Y yotta 24,Z zetta 21,E exa 18,P peta 15,T tera 12,G giga 9,M mega 6,k kilo 3,h hecto 2,"
          + "da deca 1,d deci -1,c centi -2,m milli -3,µ micro -6,n nano -9,p pico -12,"
          + "f femto -15,a atto -18,z zepto -21,y yocto -24";

  private static final Map<String, Double> MICRONS = new HashMap<>();
  private static final Map<String, Double> SECONDS = new HashMap<>();
  private static final Map<String, String> PREFIX_NAMES = new HashMap<>();

  static {
    for (String prefix : PREFIXES.split(",", -1)) {
      String[] words = prefix.split(" ", -1);
      boolean small = Character.isLowerCase(words[0].charAt(0));
      PREFIX_NAMES.put(words[0], words[1]);
      addPrefixed(small ? words[0] : words[1], words[1], Integer.parseInt(words[2]));
    }
    addPrefixed("", "", 0);
    addPrefixed("u", "micro", -6);
    addPrefixed("μ", "micro", -6);
    add(MICRONS, 1, "micron", "microns");
    add(MICRONS, 1e-4, "å", "angstrom", "angstroms");
    add(MICRONS, 25.4, "thou");
    add(MICRONS, 25400.0 / 72, "pt");
    add(MICRONS, 25400.0 / 12, "li");
    add(MICRONS, 25400, "in", "inch", "inches");
    add(MICRONS, 304800, "ft", "foot", "feet");
    add(MICRONS, 914400, "yd", "yard", "yards");
    add(MICRONS, 1609344e3, "mi", "mile", "miles");
    add(MICRONS, 1.495978707e17, "ua");
    add(MICRONS, 9.4607304725808e21, "ly");
    add(MICRONS, 3.085677581491367e22, "pc", "parsec");
    add(SECONDS, 60, "min", "mins", "minute", "minutes");
    add(SECONDS, 3600, "h", "hr", "hrs", "hour", "hours");
    add(SECONDS, 86400, "d", "day", "days");
  }

  private Units() {}

  private static void addPrefixed(String symbol, String name, int power) {
    double microns = Double.parseDouble("1e" + (power + 6));
    double seconds = Double.parseDouble("1e" + power);
    add(
        MICRONS,
        microns,
        symbol + "m",
        name + "meter",
        name + "meters",
        name + "metre",
        name + "metres");
    for (String second : new String[] {"s", "sec", "secs", "second", "seconds"}) {
      add(SECONDS, seconds, symbol + second, name + second);
    }
  }

  private static void add(Map<String, Double> table, double size, String... names) {
    for (String name : names) {
      table.put(name, size);
    }
  }

  /** Spells out an SI symbol in which a capital counts, as in OME: "Mm" is "megameter". */
  public static String ofSymbol(String symbol) {
    return symbol.matches("[YZEPTGM][ms]")
        ? PREFIX_NAMES.get(symbol.substring(0, 1)) + (symbol.endsWith("m") ? "meter" : "second")
        : symbol;
  }

  /** The value in another unit; unchanged unless both units are known. */
  public static double convert(double value, String from, String to) {
    double ratio = microns(from) / microns(to);
    return Double.isNaN(ratio) ? value : value * ratio;
  }

  /** NaN for a unit that is no length. */
  public static double microns(String unit) {
    return MICRONS.getOrDefault(word(unit), Double.NaN);
  }

  /** NaN for a unit that is no time. */
  public static double seconds(String unit) {
    return SECONDS.getOrDefault(word(unit), Double.NaN);
  }

  private static String word(String unit) {
    String word = unit.trim().toLowerCase(Locale.ROOT);
    return word.endsWith(".") ? word.substring(0, word.length() - 1) : word;
  }
}
