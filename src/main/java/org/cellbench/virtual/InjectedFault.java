package org.cellbench.virtual;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Something that can be broken on a virtual bench. */
public record InjectedFault(String id, String title, String description) {
  /** A chip's faults are an enum of these. A constant's name is its id: HOT_DIE is hot-die. */
  public interface Kind {
    String name();

    /** A title, a colon and a space, and then the description. */
    String text();

    default String id() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  public static List<InjectedFault> listOf(Kind[] kinds) {
    return Arrays.stream(kinds).map(InjectedFault::of).toList();
  }

  public static <K extends Kind> K withId(K[] kinds, String id) {
    return Arrays.stream(kinds).filter(kind -> kind.id().equals(id)).findFirst().orElseThrow();
  }

  private static InjectedFault of(Kind kind) {
    String[] words = kind.text().split(": ", 2);
    return new InjectedFault(kind.id(), words[0], words[1]);
  }
}
