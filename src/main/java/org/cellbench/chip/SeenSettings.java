package org.cellbench.chip;

import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cellbench.register.RegisterMap;

/**
 * The bytes that traffic last showed of each place that holds settings: the registers, the EEPROM,
 * a device of a chain.
 */
public final class SeenSettings {
  public static final String REGISTERS = "registers";
  public static final String EEPROM = "eeprom";

  private static final String DEVICE = "device";
  private static final String EVERY_DEVICE = "all";

  private final int size;
  private final Map<String, Map<Integer, Byte>> places = new LinkedHashMap<>();
  private final Map<String, BitSet> lostToReset = new HashMap<>();

  public SeenSettings(RegisterMap map) {
    size = map.settingsSize();
  }

  /** An address beyond the settings is ignored. */
  public void put(String place, int address, int value) {
    if (address < size) {
      lostToReset.forEach((reset, lost) -> bytesOf(reset).keySet().removeIf(lost::get));
      lostToReset.clear();
      bytesOf(place).put(address, (byte) value);
    }
  }

  private Map<Integer, Byte> bytesOf(String place) {
    return places.computeIfAbsent(
        place, first -> new HashMap<>(places.getOrDefault(EVERY_DEVICE, Map.of())));
  }

  /**
   * The chip is reset. What it held is never mixed with what comes later, but stands if nothing
   * does, since many a host ends by shutting its chip down.
   */
  public void reset(String place, int from, int to) {
    if (places.containsKey(place)) {
      lostToReset.computeIfAbsent(place, first -> new BitSet()).set(from, to);
    }
  }

  public void resetDevice(int device) {
    reset(DEVICE + device, 0, size);
    reset(EVERY_DEVICE, 0, size);
  }

  public void resetAll() {
    places.keySet().forEach(place -> reset(place, 0, size));
  }

  /** A word of one device of a chain, counted from 1. */
  public void putWord(int device, int address, int word) {
    putWord(DEVICE + device, address, word);
  }

  private void putWord(String place, int address, int word) {
    put(place, address, word);
    put(place, address + 1, word >> 8);
  }

  /** A word that went to every device of a chain. */
  public void putWordInAll(int address, int word) {
    putWord(EVERY_DEVICE, address, word);
    List.copyOf(places.keySet()).forEach(place -> putWord(place, address, word));
  }

  /** For bytes that may have changed, to values that are not known. */
  public void forget(String place, int from, int to) {
    Map<Integer, Byte> bytes = places.get(place);
    if (bytes != null) {
      bytes.keySet().removeIf(address -> address >= from && address < to);
    }
  }

  /** By the name of each place, its known bytes by address. */
  public Map<String, Map<Integer, Byte>> places() {
    return Collections.unmodifiableMap(places);
  }
}
