package org.cellbench.profile;

import java.util.ArrayList;
import java.util.List;
import org.cellbench.chip.Chip;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.register.Register;
import org.cellbench.units.Board;

/** A profile, with what was noticed while it was read or changed. */
public record ProfileWithRemarks(Profile profile, List<Finding> remarks) {
  public ProfileWithRemarks {
    remarks = List.copyOf(remarks);
  }

  /** The remarks and the chip's checks together, most serious first. */
  public List<Finding> check() {
    return Finding.merge(profile.check(), remarks);
  }

  /** A chip's bytes as a profile, with a warning if reserved bits had to go. */
  public static ProfileWithRemarks ofImage(Chip chip, Board board, Image raw) {
    Profile profile = Profile.of(chip, board, raw);
    List<String> dropped = new ArrayList<>();
    for (Register register : chip.map().registers()) {
      if (register.maskOf(Field.Role.SETTING) == 0) {
        continue;
      }
      for (int bit = register.bits() - 1; bit >= 0; bit--) {
        if ((register.valueIn(raw) >> bit & 1) != 0 && register.fieldAt(bit).isEmpty()) {
          dropped.add(register.label() + "." + bit);
        }
      }
    }
    if (dropped.isEmpty()) {
      return new ProfileWithRemarks(profile, List.of());
    }
    int shown = Math.min(dropped.size(), 8);
    String list =
        String.join(", ", dropped.subList(0, shown)) + (shown < dropped.size() ? " and more" : "");
    return new ProfileWithRemarks(
        profile,
        List.of(
            Finding.warning(
                "Reserved bits are set (%s), and a profile drops them.".formatted(list),
                "The datasheet has them written as 0. A backup keeps them.")));
  }
}
