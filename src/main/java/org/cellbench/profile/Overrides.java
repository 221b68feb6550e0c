package org.cellbench.profile;

import static java.util.stream.Collectors.toUnmodifiableMap;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cellbench.register.Field;
import org.cellbench.register.Image;

/**
 * The settings that single devices of a chain have for themselves. Devices count from 0. One stays
 * in force until it is taken out, also while it happens to equal the shared setting.
 */
public record Overrides(Map<Integer, Map<Field, Integer>> codes) {
  public static final Overrides NONE = new Overrides(Map.of());

  public Overrides {
    codes =
        codes.entrySet().stream()
            .filter(device -> !device.getValue().isEmpty())
            .collect(toUnmodifiableMap(Map.Entry::getKey, device -> Map.copyOf(device.getValue())));
  }

  public boolean isEmpty() {
    return codes.isEmpty();
  }

  /** Those that have any, ascending. */
  public List<Integer> devices() {
    return codes.keySet().stream().sorted().toList();
  }

  /** The same as people count them, from 1. */
  public List<Integer> numbers() {
    return devices().stream().map(device -> device + 1).toList();
  }

  public boolean has(int device, Field field) {
    return of(device).containsKey(field);
  }

  /** The device takes these fields as they are in the image. */
  public Overrides with(int device, Collection<Field> fields, Image image) {
    Map<Field, Integer> own = new HashMap<>(of(device));
    fields.forEach(field -> own.put(field, image.get(field)));
    return replacing(device, own);
  }

  Overrides without(int device, Field field) {
    Map<Field, Integer> own = new HashMap<>(of(device));
    own.remove(field);
    return replacing(device, own);
  }

  Image applyTo(Image shared, int device) {
    Image image = shared;
    for (Map.Entry<Field, Integer> own : of(device).entrySet()) {
      image = image.with(own.getKey(), own.getValue());
    }
    return image;
  }

  private Map<Field, Integer> of(int device) {
    return codes.getOrDefault(device, Map.of());
  }

  private Overrides replacing(int device, Map<Field, Integer> own) {
    Map<Integer, Map<Field, Integer>> changed = new HashMap<>(codes);
    changed.put(device, own);
    return new Overrides(changed);
  }
}
