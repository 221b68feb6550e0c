package org.cellbench.profile.format;

import java.util.Arrays;
import java.util.Locale;
import org.cellbench.profile.Profile;

/**
 * Why a backup was taken.
 *
 * @param profile the name of the profile that was about to be programmed, or that a restore was
 *     about to undo; empty if there is none
 */
public record Occasion(Reason reason, String profile) {
  public static final Occasion UNKNOWN = new Occasion(Reason.UNKNOWN, "");

  /** What was about to be done. */
  public enum Reason {
    PROGRAM,
    BATCH,
    RESTORE,
    USER_EEPROM,
    UNKNOWN;

    /** As files and JSON output spell it. */
    public String id() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static Reason withId(String id) {
      return Arrays.stream(values())
          .filter(reason -> reason.id().equalsIgnoreCase(id.strip()))
          .findFirst()
          .orElse(UNKNOWN);
    }
  }

  /** A profile with no name of its own goes by that of its file. */
  public static Occasion programming(Profile profile, String fileName) {
    return new Occasion(Reason.PROGRAM, profile.name().isBlank() ? fileName : profile.name());
  }

  /** The occasion of restoring the backup that was taken on this one. */
  public Occasion undone() {
    return new Occasion(Reason.RESTORE, reason == Reason.RESTORE ? "" : profile);
  }

  /** It says "before", since the backup holds what the named profile replaced. */
  public String text() {
    String name = '"' + profile.replaceAll("[\\s\\p{Cntrl}]+", " ").strip() + '"';
    return switch (reason) {
      case PROGRAM -> profile.isBlank() ? "Before programming" : "Before programming " + name;
      case BATCH -> profile.isBlank() ? "Before a batch" : "Before a batch of " + name;
      case RESTORE -> profile.isBlank() ? "Before a restore" : "Before undoing " + name;
      case USER_EEPROM -> "Before writing the user EEPROM";
      case UNKNOWN -> "Not recorded";
    };
  }
}
