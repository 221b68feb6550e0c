package org.cellbench.register;

import java.util.List;

/**
 * A setting that differs between two images.
 *
 * @param devices those of a chain on which it does, counted from 1; empty if none is singled out
 */
public record Change(Field field, String before, String after, List<Integer> devices) {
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
    return new Change(field, old, now, List.of());
  }

  public Change on(List<Integer> numbers) {
    return new Change(field, before, after, List.copyOf(numbers));
  }

  /** A setting counts once, on however many devices it differs. */
  public static long countSettings(List<Change> changes) {
    return changes.stream().map(Change::field).distinct().count();
  }
}
