package org.cellbench.ui.live;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.value.ObservableBooleanValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Devices;
import org.cellbench.profile.Overrides;
import org.cellbench.profile.Profile;
import org.cellbench.profile.ProfileEdits;
import org.cellbench.register.Change;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.service.log.History;
import org.cellbench.service.log.Marker;
import org.cellbench.service.monitoring.Snapshot;
import org.cellbench.service.registers.SettingWrite;
import org.cellbench.ui.chart.ChartThreshold;
import org.cellbench.ui.chart.Panel;
import org.cellbench.ui.chart.Tuner;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.ui.state.Document;
import org.cellbench.ui.state.LiveData;
import org.cellbench.ui.state.StatusLine;
import org.cellbench.ui.state.UndoHistory;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.cellbench.units.Parameter;

/** Writes one setting at a time to the registers, lets the profile follow, and takes both back. */
final class Tuning implements Tuner, UndoHistory {

  private final LiveSource source;
  private final Document document;
  private final ChipLink chipLink;
  private final StatusLine statusLine;
  private final LiveData live;
  private final SupervisorTuning supervisor;
  private final ObservableList<TuningStep> done = FXCollections.observableArrayList();
  private final ObservableList<TuningStep> undone = FXCollections.observableArrayList();
  private final BooleanBinding nothingToUndo;
  private final BooleanBinding nothingToRedo;

  Tuning(LiveSource source, Document document, ChipLink chipLink, StatusLine statusLine) {
    this.source = source;
    this.document = document;
    this.chipLink = chipLink;
    this.statusLine = statusLine;
    live = chipLink.live();
    supervisor = new SupervisorTuning(document, chipLink, statusLine);
    nothingToUndo = exhausted(done);
    nothingToRedo = exhausted(undone);
  }

  /** Whether a write from here would reach the pack that is on the screen. */
  boolean possible() {
    return source.isLive()
        && chipLink.status().get().connected()
        && live.registers().isPresent()
        && !chipLink.writing().get();
  }

  @Override
  public boolean takes(ChartThreshold threshold) {
    return possible()
        && (Thresholds.of(chip(), registers()).contains(threshold)
            || supervisor.named(threshold.label()).isPresent());
  }

  @Override
  public OptionalDouble nearest(ChartThreshold threshold, double value) {
    return supervisor.named(threshold.label()).isPresent()
        ? OptionalDouble.of(Thresholds.rounded(threshold, value))
        : Thresholds.nearest(chip(), registers(), threshold, value);
  }

  @Override
  public String text(ChartThreshold threshold) {
    return supervisor
        .named(threshold.label())
        .map(supervisor::text)
        .orElseGet(() -> field(threshold).text(registers()));
  }

  @Override
  public void drop(ChartThreshold threshold, double value) {
    type(threshold, Thresholds.typed(threshold, value));
  }

  @Override
  public boolean type(ChartThreshold threshold, String text) {
    Optional<Parameter> ofHost = supervisor.named(threshold.label());
    if (ofHost.isPresent()) {
      return set(ofHost.get(), text);
    }
    // The chart has a discharge limit below zero, but the setting has no sign.
    boolean signed = threshold.panel() == Panel.CURRENT && threshold.value() < 0;
    return set(field(threshold), signed ? text.strip().replaceFirst("^[-−]", "") : text);
  }

  /** Takes "OVR=3.6 V" or "ovdt 2s". False if that is no setting or no value for it. */
  boolean type(String assignment) {
    String[] parts = assignment.strip().split("\\s*[=:]\\s*|\\s+", 2);
    Optional<Parameter> ofHost = supervisor.named(parts[0]);
    if (ofHost.isPresent()) {
      return set(ofHost.get(), parts.length < 2 ? "" : parts[1]);
    }
    try {
      Field field = chip().map().setting(parts[0]);
      if (parts.length < 2 || parts[1].isBlank()) {
        throw new InputException(
            "Give it a value too, such as %s=%s.".formatted(field.name(), field.text(registers())));
      }
      return set(field, parts[1]);
    } catch (InputException e) {
      statusLine.complain("Nothing was written: " + e.getMessage());
      return false;
    }
  }

  private boolean set(Parameter ofHost, String typed) {
    return supervisor.set(ofHost, withUnit(typed.strip(), supervisor.text(ofHost)), this::keep);
  }

  private void keep(TuningStep step) {
    done.add(step);
    undone.clear();
  }

  private boolean set(Field field, String typed) {
    if (!possible()) {
      statusLine.complain("Nothing was written: the chip cannot be reached just now.");
      return false;
    }
    Context held = registers();
    String text = withUnit(typed.strip(), field.text(held));
    Optional<String> caveat;
    try {
      caveat = field.encode(text, held).caveat();
    } catch (InputException e) {
      statusLine.complain("Nothing was written. " + field.name() + ": " + e.getMessage());
      return false;
    }
    int device = live.device().get();
    Overrides own = profileFits() ? document.profile().get().overrides() : Overrides.NONE;
    boolean alone = own.has(device, field);
    SettingWrite write =
        alone
            ? SettingWrite.of(Map.of(field, text), OptionalInt.of(device))
            : SettingWrite.shared(field, text, own);
    run(
        write,
        profile ->
            (alone
                    ? ProfileEdits.set(profile, device, field, text)
                    : ProfileEdits.set(profile, field, text))
                .profile(),
        caveat.map(why -> " " + why).orElse(""),
        this::keep);
    return true;
  }

  /** A bare number is in the unit of the value that it replaces, unless that is a time. */
  private static String withUnit(String typed, String old) {
    return typed.matches("[+-]?\\d*[.,]?\\d+") && old.matches("-?[\\d.]+ (V|°C|A)")
        ? typed + old.substring(old.indexOf(' '))
        : typed;
  }

  /** What {@link #undo} would take back. */
  Optional<TuningStep> lastChange() {
    return top(done);
  }

  @Override
  public ObservableBooleanValue nothingToUndo() {
    return nothingToUndo;
  }

  @Override
  public ObservableBooleanValue nothingToRedo() {
    return nothingToRedo;
  }

  @Override
  public void undo() {
    reverse(done, undone);
  }

  @Override
  public void redo() {
    reverse(undone, done);
  }

  private void reverse(List<TuningStep> from, List<TuningStep> to) {
    top(from)
        .ifPresent(
            step ->
                step.reverse()
                    .accept(
                        back -> {
                          from.remove(step);
                          to.add(back);
                        }));
  }

  /** Edits made since then stay, and so does another profile that has been opened. */
  private static Profile takeBack(Profile before, Profile after, Profile now)
      throws InputException {
    if (now.equals(after)) {
      return before;
    }
    Profile profile = now;
    for (Change change : after.changesTo(before)) {
      Field field = change.field();
      if (change.devices().isEmpty() && now.image().get(field) == after.image().get(field)) {
        profile = ProfileEdits.set(profile, field, field.text(before.context())).profile();
      }
      for (int number : change.devices()) {
        if (now.overrides().has(number - 1, field)) {
          String old = field.text(before.context(number - 1));
          profile = ProfileEdits.set(profile, number - 1, field, old).profile();
        }
      }
    }
    return profile;
  }

  private interface Following {
    Profile of(Profile profile) throws InputException;
  }

  private void run(
      SettingWrite write, Following following, String caveat, Consumer<TuningStep> keep) {
    Board board = registers().board();
    chipLink
        .writer()
        .write(
            waiver -> connection -> write.run(connection, board, waiver),
            () -> {
              Profile before = profileFits() ? document.profile().get() : Profile.factory(chip());
              String ofProfile = follow(following);
              if (!write.changes().isEmpty()) {
                Profile after = profileFits() ? document.profile().get() : before;
                keep.accept(
                    new TuningStep(
                        describe(write),
                        true,
                        live.history().era(),
                        () ->
                            write.standsIn(live.snapshot().get().orElseThrow().readout().devices()),
                        back ->
                            run(write.reversed(), now -> takeBack(before, after, now), "", back)));
                mark(write);
                statusLine.say(
                    chipLink.named("Wrote " + describe(write) + "." + caveat + ofProfile));
              }
            });
  }

  /** A threshold's change is on the chart already, but not a delay's. */
  private void mark(SettingWrite write) {
    History history = live.history();
    if (history.markers(history.end(), history.end()).stream()
        .noneMatch(marker -> marker.kind() == Marker.Kind.NOTE)) {
      history.note(history.end(), write.changes().get(0).field().name() + " changed");
    }
  }

  /** Returns a sentence on how that went. */
  private String follow(Following following) {
    if (!profileFits()) {
      return " The profile is for another chip, and is unchanged.";
    }
    try {
      document.edit(following.of(document.profile().get()));
      return " The profile follows.";
    } catch (InputException e) {
      return " The profile cannot follow: " + e.getMessage();
    }
  }

  private static String describe(SettingWrite write) {
    return write.changes().stream()
        .map(
            change ->
                "%s %s → %s%s"
                    .formatted(
                        change.field().name(),
                        change.before(),
                        change.after(),
                        Devices.on(change.devices())))
        .collect(joining(", "));
  }

  /** The latest step, unless another connection, a power-on or another write has overtaken it. */
  private Optional<TuningStep> top(List<TuningStep> steps) {
    return steps.isEmpty() || !possible()
        ? Optional.empty()
        : Optional.of(steps.get(steps.size() - 1))
            .filter(step -> step.era() == live.history().era() && step.stands().getAsBoolean());
  }

  private BooleanBinding exhausted(ObservableList<TuningStep> steps) {
    return Bindings.createBooleanBinding(
        () -> top(steps).isEmpty(),
        steps,
        live.snapshot(),
        chipLink.status(),
        chipLink.writing(),
        source.opened());
  }

  private boolean profileFits() {
    return document.profile().get().chip().equals(chip());
  }

  private Field field(ChartThreshold threshold) {
    return chip().map().named(threshold.label()).orElseThrow();
  }

  private Chip chip() {
    return live.snapshot().get().map(Snapshot::chip).orElse(chipLink.chip().get());
  }

  private Context registers() {
    return live.registers().orElseGet(() -> Profile.factory(chip()).context());
  }
}
