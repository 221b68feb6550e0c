package org.cellbench.chip.isl94202;

import static java.util.stream.Collectors.joining;
import static org.cellbench.chip.isl94202.StatusRegisters.CFET;
import static org.cellbench.chip.isl94202.StatusRegisters.CHING;
import static org.cellbench.chip.isl94202.StatusRegisters.DCHING;
import static org.cellbench.chip.isl94202.StatusRegisters.DFET;
import static org.cellbench.chip.isl94202.StatusRegisters.EEEN;
import static org.cellbench.chip.isl94202.StatusRegisters.IN_SLEEP;
import static org.cellbench.chip.isl94202.StatusRegisters.PCFET;
import static org.cellbench.chip.isl94202.StatusRegisters.PSD;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;

/** What a proof needs of the chip's flags, before it begins and all the way through. */
final class RestRules {
  static final String ASK_EXPLAIN = "`cellbench explain` and the Live screen say why.";
  private static final List<Field> FAULTS =
      Stream.concat(Isl94202.MAP.withRole(Field.Role.FAULT).stream(), Stream.of(PSD)).toList();

  private RestRules() {}

  static Optional<Finding> unrest(Image flags, Predicate<Field> expected) {
    if (flags.isSet(IN_SLEEP)) {
      return error("The chip is asleep.", "Wake it with a charger or a load, and take that off.");
    }
    if (flags.isSet(CHING) || flags.isSet(DCHING)) {
      return error(
          "The pack is not at rest: it is %s."
              .formatted(flags.isSet(CHING) ? "charging" : "discharging"),
          "Disconnect the load and the charger.");
    }
    String faults = names(FAULTS.stream().filter(flags::isSet).filter(expected.negate()));
    return faults.isEmpty()
        ? Optional.empty()
        : error("The chip shows a fault (%s).".formatted(faults), ASK_EXPLAIN);
  }

  static boolean fetsOn(Image flags) {
    return flags.isSet(DFET) && (flags.isSet(CFET) || flags.isSet(PCFET));
  }

  /** With EEEN set, the next write would reach the EEPROM. */
  static boolean takenOver(Image flags) {
    return flags.isSet(EEEN) || OtherHost.OVERRIDES.stream().anyMatch(flags::isSet);
  }

  static String names(Stream<Field> fields) {
    return fields.map(Field::name).collect(joining(", "));
  }

  private static Optional<Finding> error(String problem, String remedy) {
    return Optional.of(Finding.error(problem, remedy));
  }
}
