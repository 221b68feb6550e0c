package org.cellbench.ui.live;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.cellbench.profile.Profile;
import org.cellbench.register.Finding;
import org.cellbench.service.log.History;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.ui.state.Document;
import org.cellbench.ui.state.StatusLine;
import org.cellbench.units.InputException;
import org.cellbench.units.Parameter;

/** Tunes a front end's supervisor, whose limits are in the profile and in no register. */
record SupervisorTuning(Document document, ChipLink chipLink, StatusLine statusLine) {
  /** The supervisor's value with a name such as "OVR" or "supervisor.ov-delay". */
  Optional<Parameter> named(String name) {
    return chipLink.chip().get().parameters().stream()
        .filter(
            one ->
                one.section().equals("supervisor")
                    && profile().chip().equals(chipLink.chip().get()))
        .filter(one -> name.equalsIgnoreCase(one.key()) || name.equalsIgnoreCase(one.id()))
        .findFirst();
  }

  String text(Parameter value) {
    OptionalDouble held = profile().board().inForce(value);
    return held.isPresent() ? value.text(held.getAsDouble()) : "none";
  }

  /** False if the text is no value for it, or if a check refuses it. */
  boolean set(Parameter value, String text, Consumer<TuningStep> keep) {
    try {
      return set(value, OptionalDouble.of(value.parse(text)), keep);
    } catch (InputException e) {
      statusLine.complain("Nothing was changed. " + name(value) + ": " + e.getMessage());
      return false;
    }
  }

  private boolean set(Parameter value, OptionalDouble to, Consumer<TuningStep> keep) {
    Profile changed = profile().withBoard(profile().board().with(value, to));
    List<Finding> known = profile().check();
    // No override is offered: the supervisor would stop on such limits.
    Optional<Finding> error =
        changed.check().stream().filter(one -> one.isError() && !known.contains(one)).findFirst();
    if (error.isPresent()) {
      statusLine.complain("Nothing was changed. " + error.get().text());
      return false;
    }
    OptionalDouble old = profile().board().value(value);
    if (old.equals(to)) {
      return true;
    }
    String before = text(value);
    document.edit(changed);
    String change = "%s %s → %s".formatted(name(value), before, text(value));
    History history = chipLink.live().history();
    history.note(history.end(), name(value) + " changed");
    keep.accept(
        new TuningStep(
            change,
            false,
            history.era(),
            () -> profile().board().value(value).equals(to),
            back -> set(value, old, back)));
    statusLine.say(chipLink.named("Changed the supervisor's " + change + " in the profile."));
    return true;
  }

  private static String name(Parameter value) {
    return value.key().toUpperCase(Locale.ROOT);
  }

  private Profile profile() {
    return document.profile().get();
  }
}
