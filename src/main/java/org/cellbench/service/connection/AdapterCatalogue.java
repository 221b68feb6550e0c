package org.cellbench.service.connection;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cellbench.bridge.AdapterType;
import org.cellbench.bridge.Adapters;
import org.cellbench.bridge.KitDongle;
import org.cellbench.bus.Adapter;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.Endpoint;
import org.cellbench.chip.Chip;
import org.cellbench.register.Finding;
import org.cellbench.units.InputException;
import org.cellbench.virtual.VirtualDevices;

/** The adapters that are supported, those that are plugged in, and the way to open one. */
public final class AdapterCatalogue {
  /** A kind of adapter, with the form of its URI. */
  public record Supported(String title, String usage) {}

  /**
   * Something that can be connected to.
   *
   * @param certain false for a port that only might have an adapter on it
   */
  public record Available(String uri, String description, boolean certain) {}

  /**
   * What is plugged in.
   *
   * @param problems why a kind of adapter could not be looked for
   * @param kits the vendors' own dongles, each with the wires to move
   */
  public record Survey(List<Available> found, List<BusException> problems, List<Kit> kits) {
    public Survey(List<Available> found, List<BusException> problems) {
      this(found, problems, List.of());
    }

    public List<Finding> warnings() {
      return problems.stream().map(e -> Finding.warning(e.problem(), e.nextStep())).toList();
    }
  }

  /** The dongle of an evaluation kit, which cannot be connected to. */
  public record Kit(String title, String wires) {
    public static Kit of(KitDongle dongle) {
      return new Kit(dongle.title(), dongle.wires());
    }

    public Finding finding() {
      return Finding.warning(
          title + ", is plugged in. cellbench cannot use it, and sends it nothing.",
          wires + " The manual's wiring page says what to buy.");
    }
  }

  private AdapterCatalogue() {}

  public static List<Supported> supported() {
    return Stream.concat(
            Stream.of(new Supported("Virtual device", "virtual:CHIP[?cells=N&state=FILE]")),
            Adapters.all().stream().map(type -> new Supported(type.title(), type.usage())))
        .toList();
  }

  /** The kinds of adapter of which none was found for certain, each with its shortest URI. */
  public static List<Available> otherKinds(List<Available> found) {
    return Adapters.all().stream()
        .filter(
            type ->
                found.stream()
                    .noneMatch(
                        one ->
                            one.certain() && one.uri().split("[:?]", 2)[0].equals(type.scheme())))
        .map(
            type ->
                new Available(
                    type.usage().replaceFirst("\\[.*", ""),
                    type.title()
                        + (found.stream().anyMatch(one -> one.uri().startsWith(type.scheme() + ":"))
                            ? ": type where it is"
                            : ": supported, none found"),
                    false))
        .toList();
  }

  public static List<Available> virtualDevices(Chip chip) {
    String uri = Target.virtual(chip).uri();
    int most = chip.mostDevices();
    List<Available> first =
        new ArrayList<>(List.of(new Available(uri, "Virtual " + chip.title(), true)));
    if (most > 1) {
      first.add(new Available(uri + "?devices=1", "One device alone", true));
      first.add(new Available(uri + "?devices=" + most, "The longest chain", true));
      first.add(
          new Available(
              uri + "?devices=" + most + "&break=" + most / 2, "The same with a cut link", true));
    }
    return Stream.concat(
            first.stream(),
            chip.otherCellCounts().stream()
                .map(
                    cells ->
                        new Available(
                            uri + "?cells=" + cells, "The same with " + cells + " cells", true)))
        .toList();
  }

  /** Only enumerates: no port is opened and no bus is probed. */
  static Survey survey() {
    List<Available> found = new ArrayList<>();
    List<BusException> problems = new ArrayList<>();
    for (AdapterType type : Adapters.all()) {
      try {
        type.find()
            .forEach(one -> found.add(new Available(one.uri(), one.description(), one.certain())));
      } catch (BusException e) {
        problems.add(e);
      }
    }
    return new Survey(found, problems, Adapters.kitDongles().stream().map(Kit::of).toList());
  }

  static Adapter open(Target target, Clock clock) throws BusException, InputException {
    Endpoint endpoint = target.endpoint();
    try {
      if (endpoint.scheme().equals(Target.VIRTUAL)) {
        String chip = Target.chipIn(target.uri()).orElse(target.chip()).id();
        return VirtualDevices.open(new Endpoint(Target.VIRTUAL, chip, endpoint.options()), clock);
      }
      for (AdapterType type : Adapters.all()) {
        if (type.scheme().equals(endpoint.scheme())) {
          Map<String, String> own = new LinkedHashMap<>(endpoint.options());
          own.keySet().removeAll(target.chip().uriOptions());
          return type.open(new Endpoint(endpoint.scheme(), endpoint.target(), own), clock);
        }
      }
    } catch (IllegalArgumentException e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    }
    throw new InputException(
        "\"%.80s\" names no adapter. Write one of: %s."
            .formatted(
                target.uri(),
                supported().stream()
                    .map(kind -> kind.usage().replaceFirst("\\[\\?.*", ""))
                    .collect(joining(", "))));
  }
}
