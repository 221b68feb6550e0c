package org.cellbench.service.monitoring;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiFunction;
import org.cellbench.chip.Chip;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Sample;
import org.cellbench.register.Field;

/**
 * A flag that set or cleared.
 *
 * @param device its place in a chain, from 1; empty where there is only one
 * @param title what the flag means; once it has cleared, that this no longer holds
 * @param evidence the reading that caused it; empty when none is known
 */
public record FlagEvent(
    double time,
    OptionalInt device,
    String flag,
    String title,
    boolean fault,
    boolean set,
    String evidence) {
  private static final String OVER = "No longer: ";

  public FlagEvent {
    if (!set && !title.startsWith(OVER)) {
      boolean plainWord = title.length() > 1 && Character.isLowerCase(title.charAt(1));
      title =
          OVER + (plainWord ? Character.toLowerCase(title.charAt(0)) + title.substring(1) : title);
    }
  }

  /**
   * The changes from one sample to the next; with no sample before, the flags that are set.
   *
   * @param evidence given a flag and its device, counted from 0
   */
  public static List<FlagEvent> between(
      Chip chip,
      Optional<Sample> before,
      Sample after,
      BiFunction<Field, Integer, String> evidence) {
    List<FlagEvent> events = new ArrayList<>();
    List<DeviceSample> earlier = before.map(Sample::devices).orElse(List.of());
    for (int device = 0; device < after.devices().size(); device++) {
      Set<String> old = device < earlier.size() ? setIn(earlier.get(device)) : Set.of();
      Set<String> now = setIn(after.devices().get(device));
      if (old.equals(now)) {
        continue;
      }
      OptionalInt place =
          after.devices().size() > 1 ? OptionalInt.of(device + 1) : OptionalInt.empty();
      for (Field flag : chip.map().fields()) {
        boolean set = now.contains(flag.name());
        if (set != old.contains(flag.name())) {
          events.add(
              new FlagEvent(
                  after.time(),
                  place,
                  flag.name(),
                  flag.title(),
                  flag.role() == Field.Role.FAULT,
                  set,
                  evidence.apply(flag, device)));
        }
      }
    }
    return events;
  }

  private static Set<String> setIn(DeviceSample device) {
    Set<String> set = new HashSet<>(device.faults());
    set.addAll(device.flags());
    return set;
  }

  /** "OVF set", or "Device 3 OVF set". */
  public String change() {
    return (device.isPresent() ? "Device " + device.getAsInt() + " " : "")
        + flag
        + (set ? " set" : " cleared");
  }
}
