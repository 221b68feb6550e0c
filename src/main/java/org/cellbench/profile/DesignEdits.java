package org.cellbench.profile;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cellbench.chip.Calculation;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.units.Board;
import org.cellbench.units.BoardPart;
import org.cellbench.units.InputException;
import org.cellbench.units.Parameter;

/** Carries the outcome of a design calculation into a profile. */
public final class DesignEdits {
  private DesignEdits() {}

  /**
   * Settings that it does not propose keep their codes. The remarks say which now mean otherwise.
   */
  public static ProfileWithRemarks apply(Profile profile, Calculation.Result result)
      throws InputException {
    Map<String, String> proposals = result.proposals();
    Board board = profile.board();
    for (BoardPart part : board.parts()) {
      String text = proposals.get(part.key());
      board = text == null ? board : part.set(board, text);
    }
    for (Parameter parameter : profile.chip().parameters()) {
      String text = proposals.get(parameter.id());
      board = text == null ? board : board.withTyped(parameter, text);
    }
    Profile changed = profile.withBoard(board);
    Context stated =
        new Context(profile.board().withShunt(profile.board().shunt()), profile.image());
    List<Finding> remarks = new ArrayList<>();
    for (Field field : profile.chip().map().settings()) {
      String text = proposals.get(field.name());
      String now = field.text(changed.context());
      if (text != null) {
        changed = ProfileEdits.set(changed, field, text).profile();
      } else if (!now.equals(field.text(profile.context())) && !now.equals(field.text(stated))) {
        remarks.add(
            Finding.warning(
                "With the new parts, %s is %s and no longer %s."
                    .formatted(field.name(), now, field.text(stated)),
                "Check that it still suits the pack.",
                field));
      }
    }
    return new ProfileWithRemarks(changed, remarks);
  }
}
