package org.cellbench.profile;

import java.util.ArrayList;
import java.util.List;
import org.cellbench.register.Change;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.units.InputException;

/** Two sets of settings for one chip, wherever they came from. */
public record Comparison(Profile a, Profile b) {
  /** A side that states no board, such as a raw image, is read on the other's. */
  public static Comparison of(Profile a, String nameOfA, Profile b, String nameOfB)
      throws InputException {
    if (!a.chip().equals(b.chip())) {
      throw new InputException(
          "%s is for the %s and %s for the %s. Compare files for one chip."
              .formatted(nameOfA, a.chip().title(), nameOfB, b.chip().title()));
    }
    return new Comparison(
        a.board().statesNoPart() ? a.withBoard(b.board()) : a,
        b.board().statesNoPart() ? b.withBoard(a.board()) : b);
  }

  /** From A to B. */
  public List<Change> changes() {
    return a.changesTo(b);
  }

  public List<Finding> caveats() {
    return a.board().convertsLike(b.board())
        ? List.of()
        : List.of(
            Finding.warning(
                "The two boards differ, so the same code can mean other amperes or degrees.", ""));
  }

  public Comparison swapped() {
    return new Comparison(b, a);
  }

  /** A with B's values for these changes: the same amperes and degrees, whatever the board. */
  public Annotated takeFromB(List<Change> changes) throws InputException {
    List<Field> shared =
        changes.stream().filter(change -> change.devices().isEmpty()).map(Change::field).toList();
    Image image = a.image();
    // The codes first, since one of them may set the scale of others.
    for (Field field : shared) {
      image = image.with(field, b.image().get(field));
    }
    List<Finding> remarks = new ArrayList<>();
    for (Field field : shared) {
      Context now = new Context(a.board(), image);
      String wanted = field.text(b.context());
      if (!field.text(now).equals(wanted)) {
        try {
          image = ProfileEdits.encodeInto(now, field, wanted, remarks);
        } catch (InputException e) {
          throw e.at(field.name());
        }
      }
    }
    Profile result = a.withImage(image);
    for (Change change : changes) {
      for (int number : change.devices()) {
        Annotated edited = takeForDevice(result, number - 1, change.field());
        remarks.addAll(edited.remarks());
        result = edited.profile();
      }
    }
    return new Annotated(result, remarks);
  }

  private Annotated takeForDevice(Profile into, int device, Field field) throws InputException {
    String wanted = field.text(b.context(device));
    return !b.overrides().has(device, field) && wanted.equals(field.text(into.context()))
        ? ProfileEdits.share(into, device, field)
        : ProfileEdits.set(into, device, field, wanted);
  }
}
