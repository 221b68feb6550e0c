package org.cellbench.chip;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.cellbench.chip.frontend.FrontEnd;
import org.cellbench.chip.isl94202.Isl94202;
import org.cellbench.chip.isl94212.Isl94212;
import org.cellbench.chip.max17843.Max17843;
import org.cellbench.units.InputException;

/** The catalogue of supported chips. */
public final class Chips {
  private static final Map<String, Supplier<Chip>> MAKERS = catalogue();
  private static final Map<String, Chip> MADE = new ConcurrentHashMap<>();

  private Chips() {}

  /** A chip's map is built when it is first asked for, since a command needs only one. */
  private static Map<String, Supplier<Chip>> catalogue() {
    Map<String, Supplier<Chip>> makers = new LinkedHashMap<>();
    makers.put("isl94202", Isl94202::new);
    makers.put("isl94212", Isl94212::new);
    makers.put("max17843", Max17843::new);
    makers.put("isl94208", FrontEnd::isl94208);
    makers.put("isl9216", FrontEnd::isl9216);
    return makers;
  }

  private static Chip made(String id) {
    return MADE.computeIfAbsent(id, known -> requireNonNull(MAKERS.get(known)).get());
  }

  public static List<Chip> all() {
    return MAKERS.keySet().stream().map(Chips::made).toList();
  }

  /** The chip that is meant when none is named. */
  public static Chip byDefault() {
    return made(MAKERS.keySet().iterator().next());
  }

  /** By its exact id. */
  public static Optional<Chip> find(String id) {
    return Optional.of(id).filter(MAKERS::containsKey).map(Chips::made);
  }

  public static Chip named(String id) throws InputException {
    return find(id.strip().toLowerCase(Locale.ROOT))
        .orElseThrow(
            () ->
                new InputException(
                    "the chip \"%.40s\" is not supported. Choose from: %s."
                        .formatted(id, String.join(", ", MAKERS.keySet()))));
  }
}
