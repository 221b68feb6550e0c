package org.cellbench.chip;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.cellbench.chip.frontend.FrontEnd;
import org.cellbench.chip.isl94202.Isl94202;
import org.cellbench.chip.isl94212.Isl94212;
import org.cellbench.chip.max17843.Max17843;
import org.cellbench.units.InputException;

/** The catalogue of supported chips. */
public final class Chips {
  private static final List<String> IDS =
      List.of("isl94202", "isl94212", "max17843", "isl94208", "isl9216");
  private static final Map<String, Chip> MADE = new ConcurrentHashMap<>();

  private Chips() {}

  /** A chip's map is built when it is first asked for, since a command needs only one. */
  private static Chip made(String id) {
    return MADE.computeIfAbsent(id, Chips::make);
  }

  private static Chip make(String id) {
    return switch (id) {
      case "isl94202" -> new Isl94202();
      case "isl94212" -> new Isl94212();
      case "max17843" -> new Max17843();
      case "isl94208" -> FrontEnd.isl94208();
      case "isl9216" -> FrontEnd.isl9216();
      default -> throw new IllegalArgumentException(id);
    };
  }

  public static List<Chip> all() {
    return IDS.stream().map(Chips::made).toList();
  }

  /** The chip that is meant when none is named. */
  public static Chip byDefault() {
    return made(IDS.get(0));
  }

  /** By its exact id. */
  public static Optional<Chip> find(String id) {
    return IDS.contains(id) ? Optional.of(made(id)) : Optional.empty();
  }

  public static Chip named(String id) throws InputException {
    return find(id.strip().toLowerCase(Locale.ROOT))
        .orElseThrow(
            () ->
                new InputException(
                    "the chip \"%.40s\" is not supported. Choose from: %s."
                        .formatted(id, String.join(", ", IDS))));
  }
}
