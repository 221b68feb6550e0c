package org.cellbench.service.monitoring;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Explanation;
import org.cellbench.chip.Readout;
import org.cellbench.units.Board;

/**
 * What a recording says of itself.
 *
 * @param started the wall clock at its first row, as ISO 8601
 * @param link what was connected
 * @param profile the name of the profile that was open; it may be empty
 * @param board as at the start
 * @param settings of the first device at the start, by name
 * @param notes the latest writes and other changes, oldest first
 * @param states the chip at the latest changes of its flags or settings, oldest first
 */
public record Description(
    Chip chip,
    String started,
    String link,
    String profile,
    Board board,
    Map<String, String> settings,
    List<Note> notes,
    List<State> states) {
  /** Something that was done at a time in seconds. */
  public record Note(double time, String text) {
    private static final int LONGEST_LABEL = 40;

    /** Its start, for a chart. */
    public String label() {
      String sentence = text.split("\\.( |$)", 2)[0];
      return sentence.length() > LONGEST_LABEL
          ? sentence.substring(0, LONGEST_LABEL) + "..."
          : sentence;
    }
  }

  /** From a time in seconds on. The registers are empty where the description is damaged. */
  public record State(double time, Optional<Readout> registers) {}

  /** The last state that was noted up to this time. */
  public Optional<State> stateAt(double time) {
    return states.stream().filter(state -> state.time() <= time).reduce((earlier, later) -> later);
  }

  public Optional<Readout> registersAt(double time) {
    return stateAt(time).flatMap(State::registers);
  }

  /** Why each FET was on or off at this time, with the readings of the change before it. */
  public Optional<Explanation> explainAt(double time) {
    return registersAt(time)
        .map(then -> chip.explain(then, Optional.empty(), List.of(then.sample())));
  }

  /** By their keys in a profile. */
  public Map<String, String> boardParts() {
    Map<String, String> parts = new LinkedHashMap<>();
    board.parts().forEach(part -> parts.put(part.key(), part.text(board)));
    return parts;
  }

  /** Where and when it was made, in a few sentences. */
  public List<String> lines() {
    return List.of(
        "Recorded from "
            + link
            + ", starting "
            + started.replaceFirst("T(.{8})\\.\\d+", " $1 ")
            + ".",
        (profile.isEmpty() ? "Board: " : "Profile: " + profile + ". Board: ")
            + boardParts().entrySet().stream()
                .map(part -> part.getKey() + " " + part.getValue())
                .collect(joining(", "))
            + ".");
  }
}
