package org.cellbench.ui.program;

import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ChangeListener;
import org.cellbench.chip.Progress;
import org.cellbench.profile.format.Occasion;
import org.cellbench.register.Change;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.service.programming.Plan;
import org.cellbench.service.programming.Programmer;
import org.cellbench.service.registers.Waiver;
import org.cellbench.service.registers.WriteReport;
import org.cellbench.service.session.Session;
import org.cellbench.ui.controls.WindowWording;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.ui.state.Document;
import org.cellbench.ui.state.StatusLine;
import org.cellbench.units.WallTime;

/** The wizard's state: check, review, write, report. */
final class ProgramViewModel {
  enum Page {
    START,
    CHECKING,
    REVIEW,
    WRITING,
    REPORT,
    PROVE
  }

  /** How the last run, restore or comparison ended. */
  record Outcome(
      boolean good,
      String headline,
      String summary,
      List<String> facts,
      List<Finding> findings,
      List<Change> changes,
      boolean comparison) {}

  record Step(String name, double fraction) {}

  final ObjectProperty<Page> page = new SimpleObjectProperty<>(Page.START);
  final ObjectProperty<Optional<Plan>> plan = new SimpleObjectProperty<>(Optional.empty());
  final ObjectProperty<Optional<Outcome>> outcome = new SimpleObjectProperty<>(Optional.empty());
  final ObjectProperty<List<Step>> steps = new SimpleObjectProperty<>(List.of());
  final BooleanProperty confirmed = new SimpleBooleanProperty();
  final BooleanProperty overridden = new SimpleBooleanProperty();

  private final Document document;
  private final ChipLink chipLink;
  private final StatusLine statusLine;
  private volatile boolean cancelled;

  /** Counts what makes a plan stale, so that one made meanwhile is dropped. */
  private int generation;

  private final Progress progress =
      new Progress() {
        @Override
        public void report(String step, double fraction) {
          Platform.runLater(() -> advance(step, fraction));
        }

        @Override
        public boolean cancelled() {
          return cancelled || chipLink.session().closing();
        }
      };

  ProgramViewModel(Document document, ChipLink chipLink, StatusLine statusLine) {
    this.document = document;
    this.chipLink = chipLink;
    this.statusLine = statusLine;
    ChangeListener<Object> stale =
        (source, before, after) -> {
          generation++;
          if (page.get() == Page.REVIEW) {
            page.set(Page.START);
          }
        };
    document.profile().addListener(stale);
    chipLink.status().addListener(stale);
    document
        .profile()
        .addListener(
            (source, before, after) -> {
              if (page.get() == Page.REPORT && outcome.get().filter(Outcome::good).isPresent()) {
                page.set(Page.START);
              }
            });
  }

  boolean hasErrors() {
    return plan.get().map(Plan::findings).filter(Finding::anyError).isPresent();
  }

  boolean canRun() {
    return plan.get().filter(one -> !one.nothingToDo()).isPresent()
        && confirmed.get()
        && (!hasErrors() || overridden.get());
  }

  void check() {
    document.withProfile(
        profile -> {
          Occasion occasion = Occasion.programming(profile, document.name());
          review(
              connection -> new Programmer(connection).planForReview(profile, occasion, progress));
        });
  }

  void checkRestore(Optional<Path> backup) {
    if (!chipLink.writing().get()) {
      review(connection -> new Programmer(connection).planRestore(backup, progress));
    }
  }

  private void review(Session.Job<Plan> planner) {
    begin(Page.CHECKING);
    int started = generation;
    chipLink.onChip(
        planner,
        made -> {
          confirmed.set(false);
          overridden.set(false);
          plan.set(Optional.of(made));
          page.set(started == generation ? Page.REVIEW : Page.START);
        },
        problem -> fail("The check could not be made", problem));
  }

  void verify() {
    document.withProfile(
        profile -> {
          begin(Page.CHECKING);
          chipLink.onChip(
              connection -> new Programmer(connection).verify(profile, progress),
              result -> {
                chipLink.live().eeprom().set(Optional.of(result.eeprom()));
                end(
                    new Outcome(
                        result.matches(),
                        result.matches() ? "The EEPROM matches" : "The EEPROM differs",
                        result.summary(),
                        facts(),
                        result.findings(),
                        result.differences(),
                        true));
              },
              problem -> fail("The EEPROM could not be read", problem));
        });
  }

  void run() {
    Plan reviewed = plan.get().orElseThrow();
    Waiver waiver = overridden.get() ? Waiver.NONE.and(reviewed.findings()) : Waiver.NONE;
    List<String> facts = facts();
    begin(Page.WRITING);
    chipLink.writing().set(true);
    chipLink.onChip(
        connection -> new Programmer(connection).run(reviewed, waiver, progress),
        report -> {
          report.eeprom().ifPresent(image -> facts.add("EEPROM CRC-32: " + Image.crc32(image)));
          report.backup().ifPresent(file -> facts.add("Backup: " + file));
          List<Finding> findings =
              report.findings().stream()
                  .filter(
                      finding ->
                          report.outcome().good()
                              ? !reviewed.findings().contains(finding)
                              : finding.isError())
                  .toList();
          end(
              new Outcome(
                  report.outcome().good(),
                  headline(report, reviewed),
                  report.summary(),
                  facts,
                  findings,
                  report.changes(),
                  false));
          chipLink.inspectChip();
        },
        problem -> fail("Nothing was written", problem));
  }

  private static String headline(WriteReport report, Plan plan) {
    return switch (report.outcome()) {
      case DONE ->
          plan.restores().isPresent() ? "Restored and verified" : "Programmed and verified";
      case NOTHING_TO_DO -> "Nothing to write";
      case REFUSED -> "Not programmed";
      case CANCELLED -> "Cancelled";
      case FAILED -> "Programming failed";
    };
  }

  private List<String> facts() {
    return new ArrayList<>(
        List.of(
            "Chip: " + chipLink.status().get().text(), "Time: " + WallTime.text(Instant.now())));
  }

  void cancel() {
    cancelled = true;
  }

  String reportText() {
    Outcome last = outcome.get().orElseThrow();
    List<String> lines = new ArrayList<>(List.of(last.headline(), last.summary(), ""));
    lines.addAll(last.facts());
    lines.add("Time zone: " + ZoneId.systemDefault());
    last.findings().forEach(finding -> lines.add(finding.level().label() + ": " + finding.text()));
    lines.add("");
    last.changes()
        .forEach(
            change ->
                lines.add(
                    "%-12s %-12s -> %s"
                        .formatted(change.field().name(), change.before(), change.after())));
    return WindowWording.of(String.join(System.lineSeparator(), lines)) + System.lineSeparator();
  }

  /** Leaves the review or the report. A failure that has been read leaves the status line too. */
  void back() {
    outcome
        .get()
        .filter(last -> !last.good() && last.summary().equals(statusLine.message().get().text()))
        .ifPresent(last -> statusLine.say(""));
    page.set(Page.START);
  }

  private void begin(Page next) {
    cancelled = false;
    steps.set(List.of());
    page.set(next);
  }

  private void advance(String step, double fraction) {
    List<Step> next = new ArrayList<>(steps.get());
    if (!next.isEmpty() && next.get(next.size() - 1).name().equals(step)) {
      next.remove(next.size() - 1);
    }
    next.add(new Step(step, fraction));
    steps.set(next);
  }

  private void fail(String headline, String problem) {
    end(new Outcome(false, headline, problem, List.of(), List.of(), List.of(), false));
  }

  private void end(Outcome result) {
    chipLink.writing().set(false);
    outcome.set(Optional.of(result));
    page.set(Page.REPORT);
    if (result.good()) {
      statusLine.say(chipLink.named(result.summary()));
    } else {
      statusLine.complain(result.summary());
    }
  }
}
