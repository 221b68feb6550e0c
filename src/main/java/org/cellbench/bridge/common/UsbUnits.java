package org.cellbench.bridge.common;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.cellbench.bridge.FoundAdapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Endpoint;

/**
 * The plugged-in adapters of one family, and the names that tell them apart: the serial number if
 * it is unique, else the place where the unit is plugged in.
 */
public final class UsbUnits<T extends UsbUnits.Unit> {
  /** One plugged-in adapter. */
  public interface Unit {
    /** Empty if it has none. */
    String serial();

    String place();

    String description();
  }

  private final List<T> units;

  public UsbUnits(List<T> units) {
    this.units = List.copyOf(units);
  }

  /** A lone unit gets the bare scheme, which still fits after it moves to another socket. */
  public List<FoundAdapter> found(String scheme, Predicate<T> certain) {
    List<FoundAdapter> found = new ArrayList<>();
    for (T unit : units) {
      String uri = units.size() == 1 && unit.serial().isEmpty() ? scheme : uri(scheme, unit);
      found.add(new FoundAdapter(uri, unit.description(), certain.test(unit)));
    }
    return found;
  }

  /** Never guesses between several: each may be wired to a different pack. */
  public T choose(Endpoint endpoint, String adapter) throws BusException {
    String wanted = endpoint.target().strip();
    List<T> matches =
        units.stream()
            .filter(
                u ->
                    wanted.isEmpty()
                        || wanted.equalsIgnoreCase(u.serial())
                        || wanted.equals(u.place()))
            .toList();
    if (matches.size() == 1) {
      return matches.get(0);
    }
    if (units.isEmpty()) {
      throw new BusException(
          BusException.Kind.NO_ADAPTER,
          "No %s is plugged in.".formatted(adapter),
          "Plug it in, with a cable that carries data as well as power.");
    }
    String choices = units.stream().map(u -> uri(endpoint.scheme(), u)).collect(joining(" or "));
    if (matches.isEmpty()) {
      throw new BusException(
          BusException.Kind.NO_ADAPTER,
          "No %s is called '%s'.".formatted(adapter, wanted),
          "Plug it in, or use %s.".formatted(choices));
    }
    throw new IllegalArgumentException(
        "More than one %s is plugged in. Use %s.".formatted(adapter, choices));
  }

  private String uri(String scheme, T unit) {
    boolean unique =
        !unit.serial().isEmpty()
            && units.stream().filter(u -> u.serial().equalsIgnoreCase(unit.serial())).count() == 1;
    return scheme + ":" + (unique ? unit.serial() : unit.place());
  }
}
