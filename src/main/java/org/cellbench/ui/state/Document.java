package org.cellbench.ui.state;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.binding.ObjectBinding;
import javafx.beans.binding.StringBinding;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableBooleanValue;
import javafx.beans.value.ObservableStringValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.cellbench.profile.Profile;
import org.cellbench.profile.ProfileWithRemarks;
import org.cellbench.register.Finding;

/** The profile being edited, with its file and its undo history. Only the user replaces it. */
public final class Document implements UndoHistory {
  private static final int MOST_UNDO = 200;

  private final ObjectProperty<Profile> profile;
  private final ObjectProperty<Profile> saved;
  private final ObjectProperty<Optional<Path>> file = new SimpleObjectProperty<>(Optional.empty());
  private final ObjectProperty<List<Finding>> remarks = new SimpleObjectProperty<>(List.of());
  private final BooleanProperty recovered = new SimpleBooleanProperty();
  private final ObservableList<Profile> undo = FXCollections.observableArrayList();
  private final ObservableList<Profile> redo = FXCollections.observableArrayList();
  private final BooleanBinding dirty;
  private final StringBinding title;
  private final ObjectBinding<List<Finding>> findings;
  private final Consumer<String> onInvalidTyping;
  private Supplier<Optional<String>> typing = Optional::empty;
  private boolean replacing;

  /** {@code onInvalidTyping} hears why the profile on the screen cannot be used. */
  public Document(Profile first, Consumer<String> onInvalidTyping) {
    this.onInvalidTyping = onInvalidTyping;
    profile = new SimpleObjectProperty<>(first);
    saved = new SimpleObjectProperty<>(first);
    dirty = profile.isNotEqualTo(saved).or(recovered);
    title =
        Bindings.createStringBinding(
            () -> name() + (dirty.get() ? " *" : ""), profile, file, dirty);
    findings =
        Bindings.createObjectBinding(
            () -> Finding.merge(profile.get().check(), remarks.get()), profile, remarks);
  }

  public ReadOnlyObjectProperty<Profile> profile() {
    return profile;
  }

  public Optional<Path> file() {
    return file.get();
  }

  public ObservableBooleanValue dirty() {
    return dirty;
  }

  public ObservableStringValue title() {
    return title;
  }

  /** The chip's checks, and what was noticed on opening or in the last edit. */
  public ObjectBinding<List<Finding>> findings() {
    return findings;
  }

  public String name() {
    return file.get()
        .map(path -> String.valueOf(path.getFileName()))
        .orElse(profile.get().name().isBlank() ? "Untitled" : profile.get().name());
  }

  /** One step that can be undone. */
  public void edit(ProfileWithRemarks changed) {
    remember(profile.get(), changed.profile());
    remarks.set(changed.remarks());
    profile.set(changed.profile());
  }

  public void edit(Profile changed) {
    edit(new ProfileWithRemarks(changed, List.of()));
  }

  /** Shows a value in the middle of a drag; {@link #endDrag} makes the whole drag one step. */
  public void drag(Profile changed) {
    profile.set(changed);
  }

  public void endDrag(Profile atStart) {
    remember(atStart, profile.get());
  }

  private void remember(Profile before, Profile after) {
    if (!before.equals(after)) {
      undo.add(before);
      undo.remove(0, Math.max(0, undo.size() - MOST_UNDO));
      redo.clear();
    }
  }

  @Override
  public BooleanBinding nothingToUndo() {
    return Bindings.isEmpty(undo);
  }

  @Override
  public BooleanBinding nothingToRedo() {
    return Bindings.isEmpty(redo);
  }

  @Override
  public void undo() {
    step(undo, redo);
  }

  @Override
  public void redo() {
    step(redo, undo);
  }

  private void step(List<Profile> from, List<Profile> to) {
    if (!from.isEmpty()) {
      to.add(profile.get());
      remarks.set(List.of());
      profile.set(from.remove(from.size() - 1));
    }
  }

  /** The editor that may hold typed text: it commits that, or says what is wrong with it. */
  public void setTypingCheck(Supplier<Optional<String>> check) {
    typing = check;
  }

  /** Call before using the profile, so that what is used is what is on the screen. */
  public Optional<String> finishTyping() {
    return typing.get();
  }

  /** Gives the profile as it stands on the screen, unless something typed there is not valid. */
  public void withProfile(Consumer<Profile> action) {
    finishTyping().ifPresentOrElse(onInvalidTyping, () -> action.accept(profile.get()));
  }

  public void replace(ProfileWithRemarks content, Optional<Path> newFile, boolean unsaved) {
    undo.clear();
    redo.clear();
    saved.set(content.profile());
    remarks.set(content.remarks());
    replacing = true;
    profile.set(content.profile());
    replacing = false;
    file.set(newFile);
    recovered.set(unsaved);
  }

  /** For a listener to the profile: whether this change is another profile, and no edit. */
  public boolean replacing() {
    return replacing;
  }

  public void markSaved(Profile written, Path to) {
    saved.set(written);
    recovered.set(false);
    file.set(Optional.of(to));
  }

  /** Whether it is still a starting point that the user has not touched. */
  public boolean pristine() {
    return file.get().isEmpty() && !dirty.get() && undo.isEmpty();
  }
}
