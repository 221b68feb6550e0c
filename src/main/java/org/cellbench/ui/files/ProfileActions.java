package org.cellbench.ui.files;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ChangeListener;
import org.cellbench.chip.Chip;
import org.cellbench.profile.Profile;
import org.cellbench.profile.ProfileWithRemarks;
import org.cellbench.profile.format.Format;
import org.cellbench.profile.format.ProfileFiles;
import org.cellbench.service.home.UnsavedEdits;
import org.cellbench.service.host.Supervising;
import org.cellbench.ui.assistant.AssistantDialog;
import org.cellbench.ui.state.Document;
import org.cellbench.ui.state.ScreenId;
import org.cellbench.ui.state.Workbench;

/** New, open, save and export for the document, with the disk kept off the JavaFX thread. */
public final class ProfileActions {
  private final Workbench workbench;
  private final Document document;
  private final UnsavedEdits drafts;
  private final AtomicReference<Optional<Profile>> wantedDraft =
      new AtomicReference<>(Optional.empty());
  private final AtomicBoolean draftQueued = new AtomicBoolean();
  private final BooleanProperty recovered = new SimpleBooleanProperty();

  public ProfileActions(Workbench workbench, Document document) {
    this.workbench = workbench;
    this.document = document;
    drafts = new UnsavedEdits(workbench.home());
    ChangeListener<Object> keepDraft = (source, before, after) -> keepDraft();
    document.profile().addListener(keepDraft);
    document.dirty().addListener(keepDraft);
  }

  /** A drag changes the profile many times a second, so only the latest is written. */
  private void keepDraft() {
    recovered.set(false);
    setDraft(Optional.of(document.profile().get()).filter(profile -> document.dirty().get()));
  }

  private void setDraft(Optional<Profile> draft) {
    wantedDraft.set(draft);
    if (!draftQueued.getAndSet(true)) {
      workbench.onDisk(
          () -> {
            draftQueued.set(false);
            Optional<Profile> latest = requireNonNull(wantedDraft.get());
            if (latest.isPresent()) {
              drafts.keep(latest.get());
            } else {
              drafts.discard();
            }
          });
    }
  }

  /** Whether the profile is one that a crash left behind, and has not been touched since. */
  public BooleanProperty recovered() {
    return recovered;
  }

  public void recoverDraft() {
    workbench.onDisk(
        drafts::recover,
        found ->
            found
                .filter(profile -> document.pristine())
                .ifPresent(
                    profile -> {
                      document.replace(
                          new ProfileWithRemarks(profile, List.of()), Optional.empty(), true);
                      workbench.screen().set(ScreenId.SETTINGS);
                      recovered.set(true);
                    }));
  }

  /** Starts an unsaved profile, after asking about the present one. */
  public void start(ProfileWithRemarks content, boolean worthSaving) {
    start(content, worthSaving, () -> {});
  }

  /** The same; {@code then} is not run if the user cancels. */
  public void start(ProfileWithRemarks content, boolean worthSaving, Runnable then) {
    whenSafeToReplace(
        () -> {
          document.replace(content, Optional.empty(), worthSaving);
          workbench.screen().set(ScreenId.SETTINGS);
          then.run();
        });
  }

  /** Offers a new profile for the connected chip, or else for the chip of the one being edited. */
  public void startNew() {
    Chip chip =
        workbench.link().get().open() ? workbench.chip().get() : document.profile().get().chip();
    if (chip.assistant().isPresent()) {
      AssistantDialog.show(workbench, chip);
    } else {
      StartingPointDialog.show(workbench, chip);
    }
  }

  public void startFrom(Chip chip, String startingPoint) {
    workbench.onDisk(
        () -> ProfileFiles.shipped(chip, startingPoint),
        profile -> start(new ProfileWithRemarks(profile, List.of()), false));
  }

  public void open() {
    workbench.dialogs().pickToOpen("Open a profile", Optional.empty()).ifPresent(this::open);
  }

  public void open(Path file) {
    Chip chip = workbench.chip().get();
    workbench.onDisk(
        () -> ProfileFiles.open(file, chip),
        opened ->
            whenSafeToReplace(
                () -> {
                  // Only a profile is saved back in place: other formats would lose the board.
                  boolean own = opened.format().filter(Format.JSON::equals).isPresent();
                  Profile profile = opened.profile();
                  String stem = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
                  document.replace(
                      new ProfileWithRemarks(
                          own || !profile.name().isEmpty()
                              ? profile
                              : profile.withText(stem, profile.notes()),
                          opened.content().remarks()),
                      Optional.of(file).filter(unused -> own),
                      false);
                  workbench.remember(preferences -> preferences.withFile(file));
                  workbench.screen().set(ScreenId.SETTINGS);
                  workbench.say("Opened " + file + ".");
                }),
        problem ->
            workbench
                .dialogs()
                .tell(
                    "The file cannot be opened",
                    problem + "\n\nThe profile being edited is unchanged."));
  }

  public void save() {
    save(document.file(), () -> {});
  }

  public void saveAs() {
    save(Optional.empty(), () -> {});
  }

  private void save(Optional<Path> known, Runnable then) {
    workbench.withProfile(
        profile ->
            known
                .or(() -> pick("Save the profile", Format.JSON))
                .ifPresent(
                    file ->
                        workbench.save(
                            file,
                            Format.JSON.write(profile),
                            () -> {
                              document.markSaved(profile, file);
                              workbench.remember(preferences -> preferences.withFile(file));
                              then.run();
                            })));
  }

  public void export(Format format) {
    workbench.withProfile(
        profile ->
            Export.fitted(workbench, profile, format)
                .ifPresent(
                    fitted ->
                        pick("Export as " + format.title(), format)
                            .ifPresent(file -> Export.write(workbench, fitted, format, file))));
  }

  private Optional<Path> pick(String title, Format format) {
    String stem =
        document.name().replaceFirst("\\.json$", "").replaceAll("[\\\\/:*?\"<>|\\p{Cntrl}]", "-");
    return workbench
        .dialogs()
        .pickToSave(
            title, stem + "." + format.extension(), Map.of(format.extension(), format.title()));
  }

  /** The supervisor goes by the profile being edited, and another one may be for other cells. */
  private void whenSafeToReplace(Runnable replace) {
    whenSafeToDiscard(
        () -> {
          if (!workbench.capabilities().get().host().supervising()
              || !workbench.link().get().open()) {
            replace.run();
          } else if (workbench
              .dialogs()
              .confirmDanger(
                  "Stop the supervisor?",
                  "It switches the FETs by the limits of the profile that is open. To change the"
                      + " profile it has to stop, which turns the FETs and balancing off.",
                  List.of(),
                  "Stop it")) {
            workbench.onChip(
                connection -> {
                  Supervising.stop(connection);
                  return true;
                },
                stopped -> replace.run());
          } else {
            keepDraft();
          }
        });
  }

  /** Runs the action unless that would lose edits which the user wants to keep. */
  public void whenSafeToDiscard(Runnable action) {
    document.finishTyping();
    if (!document.dirty().get()) {
      action.run();
      return;
    }
    workbench
        .dialogs()
        .choose(
            "Save the changes?",
            "\"" + document.name() + "\" has changes that are not saved.",
            "Save",
            "Discard")
        .ifPresent(
            choice -> {
              if (choice == 0) {
                save(document.file(), action);
              } else {
                setDraft(Optional.empty());
                action.run();
              }
            });
  }
}
