package org.cellbench.ui.state;

import java.util.List;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;

/** What is odd about the connected chip, for the banners above every screen. */
public final class Notices {
  private final ObservableList<Notice> shown = FXCollections.observableArrayList();

  public ObservableList<Notice> shown() {
    return shown;
  }

  /** A doubt about the chip's kind outlasts an inspection, until the user has settled it. */
  void replace(List<Notice> found, boolean doubted) {
    shown.removeIf(notice -> notice.kind() != Notice.Kind.DOUBT || !doubted);
    shown.addAll(found);
  }

  void addMissing(List<Notice> found) {
    found.stream().filter(notice -> !shown.contains(notice)).forEach(shown::add);
  }
}
