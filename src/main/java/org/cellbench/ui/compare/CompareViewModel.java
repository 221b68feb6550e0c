package org.cellbench.ui.compare;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellbench.profile.Comparison;
import org.cellbench.profile.Profile;
import org.cellbench.register.Change;
import org.cellbench.register.Finding;
import org.cellbench.service.comparison.ComparisonSide;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.ui.state.Background;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.ui.state.Document;
import org.cellbench.ui.state.StatusLine;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** Two sides, their differences, and copying from either into the profile being edited. */
final class CompareViewModel {
  final SideModel left;
  final SideModel right;

  private final Document document;
  private final StatusLine statusLine;
  private final Dialogs dialogs;

  CompareViewModel(
      Document document,
      ChipLink chipLink,
      StatusLine statusLine,
      Background background,
      Dialogs dialogs) {
    this.document = document;
    this.statusLine = statusLine;
    this.dialogs = dialogs;
    left = new SideModel(document, chipLink, background, Source.PROFILE);
    right =
        new SideModel(
            document,
            chipLink,
            background,
            chipLink.status().get().connected() ? Source.REGISTERS : Source.FACTORY);
  }

  void reload() {
    left.reload();
    right.reload();
  }

  void swap() {
    Source wasLeft = left.source.get();
    left.choose(right.source.get());
    right.choose(wasLeft);
  }

  /** Empty while a side is being read. */
  Optional<Comparison> comparison() throws InputException {
    for (SideModel side : List.of(left, right)) {
      if (!side.problem.get().isEmpty()) {
        throw new InputException(side.problem.get());
      }
    }
    Optional<ComparisonSide> a = left.beside(right);
    Optional<ComparisonSide> b = right.beside(left);
    if (a.isEmpty() || b.isEmpty()) {
      return Optional.empty();
    }
    Comparison plain = a.get().against(b.get());
    Profile edited = edited();
    // Where neither side knows the board, amperes and degrees are those of the Settings screen.
    boolean boardless =
        plain.a().board().equals(edited.chip().assumedBoard())
            && plain.b().board().equals(plain.a().board());
    return Optional.of(
        boardless && plain.a().chip().equals(edited.chip())
            ? new Comparison(
                plain.a().withBoard(edited.board()),
                plain.b().withBoard(edited.board()),
                plain.devices())
            : plain);
  }

  List<Finding> remarks() {
    return Stream.of(left, right)
        .flatMap(side -> side.read.get().stream())
        .flatMap(
            side ->
                side.content().remarks().stream()
                    .map(
                        one ->
                            new Finding(
                                one.level(),
                                one.settings(),
                                side.name() + ": " + one.problem(),
                                one.remedy())))
        .toList();
  }

  /** One step that can be undone. */
  void copy(SideModel from, List<Difference> rows) {
    Set<String> ids = rows.stream().map(Difference::id).collect(Collectors.toSet());
    String title = from.source.get().title();
    try {
      Comparison shown = comparison().orElseThrow();
      Profile giver = from == left ? shown.a() : shown.b();
      Comparison into =
          Comparison.of(edited(), Source.PROFILE.title(), giver, title)
              .withLoadsOf(edited(), giver)
              .onDevices(shown.devices());
      List<Change> changes =
          into.changes().stream().filter(one -> ids.contains(Difference.of(one).id())).toList();
      List<Comparison.OtherValue> others =
          into.otherValues().stream().filter(one -> ids.contains(Difference.of(one).id())).toList();
      if (changes.isEmpty() && others.isEmpty()) {
        statusLine.say("The profile holds those values already.");
        return;
      }
      document.edit(into.takeFromB(changes, others));
      statusLine.say(
          "Copied %s from %s into the profile. Its checks: %s. Undo takes that back."
              .formatted(
                  Numbers.count(changes.size() + others.size(), "value"),
                  title,
                  Finding.tally(document.findings().get()).toLowerCase(Locale.ROOT)));
    } catch (InputException e) {
      dialogs.tell("Nothing was copied", String.valueOf(e.getMessage()));
    }
  }

  private Profile edited() {
    return document.profile().get();
  }
}
