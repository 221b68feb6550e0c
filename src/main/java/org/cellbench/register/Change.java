package org.cellbench.register;

import java.util.List;

/** A setting that differs between two images. */
public record Change(Field field, String before, String after) {
  /** Each side is shown in the units of its own board and settings. */
  public static List<Change> between(RegisterMap map, Context before, Context after) {
    return map.differing(before.image(), after.image()).stream()
        .map(field -> of(field, before, after))
        .toList();
  }

  private static Change of(Field field, Context before, Context after) {
    String old = field.text(before);
    String now = field.text(after);
    if (old.equals(now)) {
      old += " (" + field.rawText(before.image().get(field)) + ")";
      now += " (" + field.rawText(after.image().get(field)) + ")";
    }
    return new Change(field, old, now);
  }
}
