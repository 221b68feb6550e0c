package org.cellbench.units;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The parts around the chip that turn its codes into amperes and degrees. Null means not stated.
 *
 * @param parameters the other values that the profile states
 */
public record Board(
    Usual usual,
    @Nullable Double statedShunt,
    @Nullable Thermistor statedThermistor,
    Map<Parameter, Double> parameters) {
  /** What a chip's reference circuit has. A chip that senses no current has no shunt. */
  public record Usual(OptionalDouble shunt, Thermistor thermistor) {}

  public Board {
    parameters = Map.copyOf(parameters);
  }

  public static Board assuming(OptionalDouble shunt, Thermistor thermistor) {
    return new Board(new Usual(shunt, thermistor), null, null, Map.of());
  }

  /** The parts that a board with this chip has. */
  public List<BoardPart> parts() {
    return Arrays.stream(BoardPart.values())
        .filter(part -> part != BoardPart.SHUNT || usual.shunt.isPresent())
        .toList();
  }

  /** In ohms; NaN if the chip senses no current. */
  public double shunt() {
    return statedShunt == null ? usual.shunt.orElse(Double.NaN) : statedShunt;
  }

  public Thermistor thermistor() {
    return statedThermistor == null ? usual.thermistor : statedThermistor;
  }

  public OptionalDouble value(Parameter parameter) {
    Double value = parameters.get(parameter);
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  /** The stated value, else the parameter's usual one, if it has any. */
  public OptionalDouble inForce(Parameter parameter) {
    OptionalDouble stated = value(parameter);
    return stated.isPresent() ? stated : parameter.usual();
  }

  /** As {@link #inForce}, for a parameter that has a usual value. */
  public double valueOrUsual(Parameter parameter) {
    return inForce(parameter).orElseThrow();
  }

  public Board withShunt(double ohms) {
    return new Board(usual, ohms, statedThermistor, parameters);
  }

  Board withThermistor(Thermistor thermistor) {
    return new Board(usual, statedShunt, thermistor, parameters);
  }

  /** An empty value takes the parameter out. */
  public Board with(Parameter parameter, OptionalDouble value) {
    Map<Parameter, Double> changed = new HashMap<>(parameters);
    changed.remove(parameter);
    value.ifPresent(number -> changed.put(parameter, number));
    return new Board(usual, statedShunt, statedThermistor, changed);
  }

  /** As {@link #with}, from typed text; blank text takes it out. */
  public Board withTyped(Parameter parameter, String text) throws InputException {
    return with(
        parameter,
        text.isBlank() ? OptionalDouble.empty() : OptionalDouble.of(parameter.parse(text)));
  }

  public boolean statesNoPart() {
    return statedShunt == null && statedThermistor == null;
  }

  /** Whether every code means the same on both, stated or assumed. */
  public boolean convertsLike(Board other) {
    return Double.compare(shunt(), other.shunt()) == 0 && thermistor().equals(other.thermistor());
  }

  /** A sentence on what was not stated, or empty if all was. */
  public Optional<String> assumption() {
    List<String> parts = new ArrayList<>();
    if (statedShunt == null && usual.shunt.isPresent()) {
      parts.add("a " + BoardPart.SHUNT.text(this) + " shunt");
    }
    if (statedThermistor == null) {
      parts.add(
          "a %s thermistor (beta %s, %s in series, %s across it)"
              .formatted(
                  BoardPart.R25.text(this),
                  BoardPart.BETA.text(this),
                  BoardPart.SERIES.text(this),
                  BoardPart.PARALLEL.text(this)));
    }
    return parts.isEmpty()
        ? Optional.empty()
        : Optional.of("Assuming a board with " + String.join(" and ", parts) + ".");
  }
}
