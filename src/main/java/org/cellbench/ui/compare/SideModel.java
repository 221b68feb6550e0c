package org.cellbench.ui.compare;

import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Progress;
import org.cellbench.profile.Profile;
import org.cellbench.service.comparison.ComparisonSide;
import org.cellbench.service.session.LinkStatus;
import org.cellbench.service.session.Session;
import org.cellbench.ui.state.Background;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.ui.state.Document;

/** One side's source, and what was last read from it. */
final class SideModel {
  final ObjectProperty<Source> source;

  /** Empty while it is being read, if that failed, and for a source that needs no reading. */
  final ObjectProperty<Optional<ComparisonSide>> read =
      new SimpleObjectProperty<>(Optional.empty());

  final StringProperty problem = new SimpleStringProperty("");

  private final Document document;
  private final ChipLink chipLink;
  private final Background background;

  /** Counts the reads, so that the answer to an earlier one is dropped. */
  private int generation;

  SideModel(Document document, ChipLink chipLink, Background background, Source first) {
    this.document = document;
    this.chipLink = chipLink;
    this.background = background;
    source = new SimpleObjectProperty<>(first);
  }

  void choose(Source chosen) {
    read.set(Optional.empty());
    problem.set("");
    source.set(chosen);
    reload();
  }

  void reload() {
    int mine = ++generation;
    Source wanted = source.get();
    read.set(Optional.empty());
    problem.set("");
    Consumer<ComparisonSide> done =
        side -> {
          if (mine == generation) {
            read.set(
                Optional.of(
                    new ComparisonSide(
                        wanted.title(), side.content(), side.devices(), side.isProfile())));
          }
        };
    Consumer<String> failed =
        text -> {
          if (mine == generation) {
            problem.set(text);
          }
        };
    Chip chip = chipOfBareBytes();
    switch (wanted.kind()) {
      case REGISTERS -> onChip(ComparisonSide::registers, done, failed);
      case EEPROM ->
          onChip(connection -> ComparisonSide.eeprom(connection, Progress.NONE), done, failed);
      case FILE ->
          background.onDisk(
              () -> ComparisonSide.file(wanted.file().orElseThrow(), wanted.set(), chip),
              done,
              failed);
      case PROFILE, FACTORY -> {}
    }
  }

  Chip chipOfBareBytes() {
    return document.profile().get().chip();
  }

  private void onChip(
      Session.Job<ComparisonSide> job, Consumer<ComparisonSide> done, Consumer<String> failed) {
    if (chipLink.status().get().state() == LinkStatus.State.BATCH) {
      failed.accept("A batch is using the adapter. Stop it on the Batch screen to read a chip.");
    } else {
      chipLink.onChip(job, done, failed);
    }
  }

  /** The factory defaults are those of the other side's chip. */
  Optional<ComparisonSide> beside(SideModel other) {
    Profile edited = document.profile().get();
    return switch (source.get().kind()) {
      case PROFILE -> Optional.of(ComparisonSide.of(Source.PROFILE.title(), edited));
      case FACTORY ->
          Optional.of(
              ComparisonSide.factory(
                  other.read.get().map(ComparisonSide::profile).orElse(edited).chip()));
      case REGISTERS, EEPROM, FILE -> read.get();
    };
  }
}
