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

/** Writes one setting at a time to the registers, lets the profile follow, and takes both back. */
final class Tuning implements Tuner, UndoHistory {
  /** A write that was made, and the profile on either side of it. */
  private record Step(SettingWrite write, Profile before, Profile after, int era) {}

  private final LiveSource source;
  private final Document document;
  private final ChipLink chipLink;
  private final StatusLine statusLine;
  private final LiveData live;
  private final ObservableList<Step> done = FXCollections.observableArrayList();
  private final ObservableList<Step> undone = FXCollections.observableArrayList();
  private final BooleanBinding nothingToUndo;
  private final BooleanBinding nothingToRedo;

  Tuning(LiveSource source, Document document, ChipLink chipLink, StatusLine statusLine) {
    this.source = source;
    this.document = document;
    this.chipLink = chipLink;
    this.statusLine = statusLine;
    live = chipLink.live();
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
    return possible() && Thresholds.of(chip(), registers()).contains(threshold);
  }

  @Override
  public OptionalDouble nearest(ChartThreshold threshold, double value) {
    return Thresholds.nearest(chip(), registers(), threshold, value);
  }

  @Override
  public String text(ChartThreshold threshold) {
    return field(threshold).text(registers());
  }

  @Override
  public void drop(ChartThreshold threshold, double value) {
    type(threshold, Thresholds.typed(threshold, value));
  }

  @Override
  public boolean type(ChartThreshold threshold, String text) {
    // The chart has a discharge limit below zero, but the setting has no sign.
    boolean signed = threshold.panel() == Panel.CURRENT && threshold.value() < 0;
    return set(field(threshold), signed ? text.strip().replaceFirst("^[-−]", "") : text);
  }

  /** Takes "OVR=3.6 V" or "ovdt 2s". False if that is no setting or no value for it. */
  boolean type(String assignment) {
    String[] parts = assignment.strip().split("\\s*[=:]\\s*|\\s+", 2);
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
        step -> {
          done.add(step);
          undone.clear();
        });
    return true;
  }

  /** A bare number is in the unit of the value that it replaces, unless that is a time. */
  private static String withUnit(String typed, String old) {
    return typed.matches("[+-]?\\d*[.,]?\\d+") && old.matches("-?[\\d.]+ (V|°C|A)")
        ? typed + old.substring(old.indexOf(' '))
        : typed;
  }

  /** What {@link #undo} would take back: "OVR 3.400 V → 3.600 V". */
  Optional<String> lastChange() {
    return top(done).map(step -> describe(step.write));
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

  private void reverse(List<Step> from, List<Step> to) {
    top(from)
        .ifPresent(
            step ->
                run(
                    step.write.reversed(),
                    profile -> takeBack(step, profile),
                    "",
                    back -> {
                      from.remove(step);
                      to.add(back);
                    }));
  }

  /** Edits made since then stay, and so does another profile that has been opened. */
  private static Profile takeBack(Step step, Profile now) throws InputException {
    if (now.equals(step.after)) {
      return step.before;
    }
    Profile profile = now;
    for (Change change : step.after.changesTo(step.before)) {
      Field field = change.field();
      if (change.devices().isEmpty() && now.image().get(field) == step.after.image().get(field)) {
        profile = ProfileEdits.set(profile, field, field.text(step.before.context())).profile();
      }
      for (int number : change.devices()) {
        if (now.overrides().has(number - 1, field)) {
          String old = field.text(step.before.context(number - 1));
          profile = ProfileEdits.set(profile, number - 1, field, old).profile();
        }
      }
    }
    return profile;
  }

  private interface Following {
    Profile of(Profile profile) throws InputException;
  }

  private void run(SettingWrite write, Following following, String caveat, Consumer<Step> keep) {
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
                keep.accept(new Step(write, before, after, live.history().era()));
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
                        change.devices().isEmpty()
                            ? ""
                            : " on " + Devices.numbered("device", change.devices())))
        .collect(joining(", "));
  }

  /** The latest step, unless another connection, a power-on or another write has overtaken it. */
  private Optional<Step> top(List<Step> steps) {
    return steps.isEmpty() || !possible()
        ? Optional.empty()
        : Optional.of(steps.get(steps.size() - 1))
            .filter(step -> step.era == live.history().era())
            .filter(
                step ->
                    step.write.standsIn(live.snapshot().get().orElseThrow().readout().devices()));
  }

  private BooleanBinding exhausted(ObservableList<Step> steps) {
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
