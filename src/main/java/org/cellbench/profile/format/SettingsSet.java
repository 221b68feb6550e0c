package org.cellbench.profile.format;

import java.util.List;
import org.cellbench.profile.format.ProfileFiles.Opened;
import org.cellbench.register.Finding;
import org.cellbench.units.InputException;

/** One of a file's sets of settings: an array, a sheet or a print. It may prove unreadable. */
public final class SettingsSet {
  interface Reader {
    Opened read() throws InputException;
  }

  private final String name;
  private final String place;
  private final Reader reader;

  /** Either text may be empty. */
  SettingsSet(String name, String place, Reader reader) {
    this.name = name;
    this.place = place;
    this.reader = reader;
  }

  /** All that a file holds. */
  static SettingsSet of(Opened opened) {
    return new SettingsSet("", "", () -> opened);
  }

  String name() {
    return name;
  }

  /** "afe_setup (line 4)", or "lines 1 to 76". */
  public String title() {
    return name.isEmpty() || place.isEmpty() ? name + place : name + " (" + place + ")";
  }

  Opened read() throws InputException {
    try {
      return reader.read();
    } catch (InputException e) {
      throw name.isEmpty() ? e : e.at(name);
    }
  }

  boolean isReadable() {
    try {
      reader.read();
      return true;
    } catch (InputException unreadable) {
      return false;
    }
  }

  SettingsSet with(List<Finding> remarks) {
    return new SettingsSet(name, place, () -> reader.read().with(remarks));
  }
}
