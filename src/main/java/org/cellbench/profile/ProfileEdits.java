package org.cellbench.profile;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.cellbench.register.Context;
import org.cellbench.register.Encoded;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;

/** Changes a profile from typed text. The window and the command line edit through here. */
public final class ProfileEdits {
  private ProfileEdits() {}

  /** Where a setting changes the scale of others, those keep their value and get new codes. */
  public static Annotated set(Profile profile, Field field, String text) throws InputException {
    List<Finding> remarks = new ArrayList<>();
    Profile changed = profile.withImage(encodeInto(profile.context(), field, text, remarks));
    return keepValues(
        profile, changed, other -> other.encoding().keepsValue() && !other.equals(field), remarks);
  }

  /** Moves to another board, keeping the amperes and degrees and not the codes. */
  public static Annotated keepValuesOn(Profile profile, Board board) throws InputException {
    // Stated in full, so that the current limits are read as the amperes that they were.
    Profile stated = profile.withBoard(profile.board().withShunt(profile.board().shunt()));
    return keepValues(stated, profile.withBoard(board), field -> true, new ArrayList<>());
  }

  private static Annotated keepValues(
      Profile before, Profile after, Predicate<Field> which, List<Finding> remarks)
      throws InputException {
    Profile result = after;
    for (Field field : before.chip().map().settings()) {
      String value = field.text(before.context());
      if (which.test(field) && !value.equals(field.text(after.context()))) {
        try {
          result = result.withImage(encodeInto(result.context(), field, value, remarks));
        } catch (InputException e) {
          throw e.at(field.name() + " could not keep its value");
        }
      }
    }
    return new Annotated(result, remarks);
  }

  static Image encodeInto(Context context, Field field, String text, List<Finding> remarks)
      throws InputException {
    Encoded encoded = field.encode(text, context);
    encoded
        .caveat()
        .ifPresent(
            caveat ->
                remarks.add(
                    Finding.warning(
                        field.name() + ": " + caveat,
                        "Write the value that you want it to hold.",
                        field)));
    return context.image().with(field, encoded.code());
  }
}
