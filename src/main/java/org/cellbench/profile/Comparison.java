package org.cellbench.profile;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.cellbench.chip.Inrush;
import org.cellbench.register.Change;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.cellbench.units.Parameter;

/**
 * Two sets of settings for one chip, wherever they came from.
 *
 * @param devices how many of a chain count, from the one nearest the host
 */
public record Comparison(Profile a, Profile b, int devices) {
  /** A value that no register holds, such as a limit that the host enforces. */
  public record OtherValue(Parameter parameter, String inA, String inB) {}

  /** A side that states no board, such as a raw image, is read on the other's. */
  public static Comparison of(Profile a, String nameOfA, Profile b, String nameOfB)
      throws InputException {
    if (!a.chip().equals(b.chip())) {
      throw new InputException(
          "%s is for the %s and %s for the %s. Compare settings for one chip."
              .formatted(nameOfA, a.chip().title(), nameOfB, b.chip().title()));
    }
    return new Comparison(onBoardOf(b, a), onBoardOf(a, b), a.chip().mostDevices());
  }

  private static Profile onBoardOf(Profile lender, Profile side) {
    boolean bare = side.board().statesNoPart() && side.board().parameters().isEmpty();
    return bare ? side.withBoard(lender.board()) : side;
  }

  /** For two profiles. Bare bytes say nothing of a load, but a profile without one has none. */
  public Comparison withLoadsOf(Profile first, Profile second) {
    return new Comparison(withLoadOf(first, a), withLoadOf(second, b), devices);
  }

  private static Profile withLoadOf(Profile owner, Profile side) {
    Board board = side.board();
    for (Parameter parameter : Inrush.PARAMETERS) {
      board = board.with(parameter, owner.board().value(parameter));
    }
    return side.withBoard(board);
  }

  /** For a side that was read from a chain of this length. */
  public Comparison onDevices(int count) {
    return new Comparison(a, b, Math.min(devices, count));
  }

  /** From A to B. What is shared on one side may be an override on the other, and yet the same. */
  public List<Change> changes() {
    List<Change> changes = new ArrayList<>();
    for (Change change : a.changesTo(b)) {
      List<Integer> present =
          change.devices().stream().filter(number -> number <= devices).toList();
      if (change.devices().isEmpty() ? differsOnAnyDevice(change.field()) : !present.isEmpty()) {
        changes.add(change.on(present));
      }
    }
    return changes;
  }

  private boolean differsOnAnyDevice(Field field) {
    return IntStream.range(0, devices)
        .anyMatch(
            device -> a.context(device).image().get(field) != b.context(device).image().get(field));
  }

  /** Those that differ. One that is left out counts as its usual value. */
  public List<OtherValue> otherValues() {
    return a.chip().parameters().stream()
        .map(parameter -> new OtherValue(parameter, text(parameter, a), text(parameter, b)))
        .filter(value -> !value.inA.equals(value.inB))
        .toList();
  }

  private static String text(Parameter parameter, Profile side) {
    OptionalDouble value = side.board().inForce(parameter);
    return value.isPresent() ? parameter.text(value.getAsDouble()) : "not stated";
  }

  public boolean same() {
    return changes().isEmpty() && otherValues().isEmpty();
  }

  public List<Finding> caveats() {
    List<String> parts =
        a.board().parts().stream()
            .filter(part -> !part.text(a.board()).equals(part.text(b.board())))
            .map(
                part ->
                    "%s %s against %s"
                        .formatted(part.key(), part.text(a.board()), part.text(b.board())))
            .toList();
    return a.board().convertsLike(b.board())
        ? List.of()
        : List.of(
            Finding.warning(
                "The two boards differ (%s), so the same code can mean other amperes or degrees."
                    .formatted(String.join(", ", parts)),
                ""));
  }

  /** A with B's values for these: the same amperes and degrees, whatever the board. */
  public ProfileWithRemarks takeFromB(List<Change> changes, List<OtherValue> others)
      throws InputException {
    Board board = a.board();
    for (OtherValue other : others) {
      board = board.with(other.parameter, b.board().value(other.parameter));
    }
    List<Field> shared =
        changes.stream().filter(change -> change.devices().isEmpty()).map(Change::field).toList();
    Image image = a.image();
    // The codes first, since one of them may set the scale of others.
    for (Field field : shared) {
      image = image.with(field, b.image().get(field));
    }
    boolean partial = !changes.containsAll(changes());
    List<Finding> remarks = new ArrayList<>();
    for (Field field : a.chip().map().settings()) {
      boolean taken = shared.contains(field);
      Context now = new Context(board, image);
      String wanted = field.text(taken ? b.context() : a.context());
      if ((taken || (partial && field.encoding().keepsValue()))
          && !field.text(now).equals(wanted)) {
        try {
          image = ProfileEdits.encodeInto(now, field, wanted, remarks);
        } catch (InputException e) {
          throw e.at(field.name());
        }
      }
    }
    Profile result = a.withBoard(board).withImage(image);
    for (Change change : changes) {
      for (int device : devicesOf(change)) {
        ProfileWithRemarks edited = takeForDevice(result, device, change.field());
        remarks.addAll(edited.remarks());
        result = edited.profile();
      }
    }
    return new ProfileWithRemarks(result, remarks);
  }

  /** Counted from 0. One on which both sides agree must not be carried off by a shared value. */
  private List<Integer> devicesOf(Change change) {
    Field field = change.field();
    return change.devices().isEmpty()
        ? b.overrides().devices().stream()
            .filter(
                device ->
                    b.overrides().has(device, field)
                        && a.context(device).image().get(field)
                            == b.context(device).image().get(field))
            .toList()
        : change.devices().stream().map(number -> number - 1).toList();
  }

  private ProfileWithRemarks takeForDevice(Profile into, int device, Field field)
      throws InputException {
    String wanted = field.text(b.context(device));
    return !b.overrides().has(device, field) && wanted.equals(field.text(into.context()))
        ? ProfileEdits.share(into, device, field)
        : ProfileEdits.set(into, device, field, wanted);
  }
}
