package org.cellbench.ui.files;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ChangeListener;
import org.cellbench.chip.Chip;
import org.cellbench.profile.Profile;
import org.cellbench.profile.ProfileWithRemarks;
import org.cellbench.profile.format.Format;
import org.cellbench.profile.format.ProfileFiles;
import org.cellbench.profile.format.SettingsFile;
import org.cellbench.service.files.OpenedFile;
import org.cellbench.service.home.UnsavedEdits;
import org.cellbench.service.host.Supervising;
import org.cellbench.ui.assistant.AssistantDialog;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.ui.controls.SetChoice;
import org.cellbench.ui.state.Background;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.ui.state.Document;
import org.cellbench.ui.state.Navigation;
import org.cellbench.ui.state.ScreenId;
import org.cellbench.ui.state.StatusLine;
import org.cellbench.ui.state.UserPreferences;
import org.cellbench.units.InputException;

/** New, open, save and export for the document, with the disk kept off the JavaFX thread. */
public final class ProfileActions {
  private final ChipLink chipLink;
  private final StatusLine statusLine;
  private final Background background;
  private final Dialogs dialogs;
  private final Navigation navigation;
  private final UserPreferences preferences;
  private final Document document;
  private final UnsavedEdits drafts;
  private final FileOpener opener;
  private final AtomicReference<Optional<Profile>> wantedDraft =
      new AtomicReference<>(Optional.empty());
  private final AtomicBoolean draftQueued = new AtomicBoolean();
  private final BooleanProperty recovered = new SimpleBooleanProperty();

  /** The document's file as it was last read or written. The disk's thread sets it on a save. */
  private volatile Optional<OpenedFile> onDisk = Optional.empty();

  /** {@code only} is empty if the user has to choose. */
  private record Read(SettingsFile sets, Optional<ProfileFiles.Opened> only, OpenedFile file) {}

  public ProfileActions(
      Document document,
      ChipLink chipLink,
      StatusLine statusLine,
      Background background,
      Dialogs dialogs,
      Navigation navigation,
      UserPreferences preferences) {
    this.document = document;
    this.chipLink = chipLink;
    this.statusLine = statusLine;
    this.background = background;
    this.dialogs = dialogs;
    this.navigation = navigation;
    this.preferences = preferences;
    opener = new FileOpener(background, navigation, file -> open(file, this::whenSafeToReplace));
    drafts = new UnsavedEdits(chipLink.home());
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
      background.onDisk(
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
    background.onDisk(
        drafts::recover,
        found ->
            found
                .filter(profile -> document.pristine())
                .ifPresent(
                    profile -> {
                      document.replace(
                          new ProfileWithRemarks(profile, List.of()), Optional.empty(), true);
                      navigation.screen().set(ScreenId.SETTINGS);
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
          onDisk = Optional.empty();
          document.replace(content, Optional.empty(), worthSaving);
          navigation.screen().set(ScreenId.SETTINGS);
          then.run();
        });
  }

  /** Offers a new profile for the connected chip, or else for the chip of the one being edited. */
  public void startNew() {
    Chip chip =
        chipLink.status().get().open() ? chipLink.chip().get() : document.profile().get().chip();
    if (chip.assistant().isPresent()) {
      AssistantDialog.show(
          statusLine, dialogs, chip, (content, then) -> start(content, true, then));
    } else {
      StartingPointDialog.show(background, dialogs, chip, this);
    }
  }

  public void startFrom(Chip chip, String startingPoint) {
    background.onDisk(
        () -> ProfileFiles.shipped(chip, startingPoint),
        profile -> start(new ProfileWithRemarks(profile, List.of()), false));
  }

  public void open() {
    dialogs
        .pickToOpen(
            "Open a profile, a dump, a workbook, a recording or a scenario", Optional.empty())
        .ifPresent(this::open);
  }

  /** Takes any kind of file, and goes to the screen for it. */
  public void open(Path file) {
    opener.open(file, chipLink.chip().get());
  }

  private void open(Path file, Consumer<Runnable> whenAllowed) {
    Chip chip = chipLink.chip().get();
    background.onDisk(
        () -> {
          byte[] bytes = ProfileFiles.readLimited(file);
          SettingsFile sets = ProfileFiles.read(file, bytes, chip);
          return new Read(sets, sets.only(), new OpenedFile(file, bytes));
        },
        read ->
            read.only()
                .or(() -> SetChoice.ask(dialogs, file, read.sets()).map(SetChoice.Chosen::opened))
                .filter(opened -> wantsSettingsOf(String.valueOf(file.getFileName()), opened))
                .ifPresent(opened -> whenAllowed.accept(() -> edit(file, opened, read.file()))),
        problem ->
            dialogs.tell(
                "The file cannot be opened",
                problem + "\n\nThe profile being edited is unchanged."));
  }

  /** A dump that has the status registers is explained first, which may be all that is wanted. */
  boolean wantsSettingsOf(String source, ProfileFiles.Opened opened) {
    return opened.registers().isEmpty()
        || DumpDialog.show(dialogs, source, opened, document.profile().get());
  }

  private void edit(Path file, ProfileFiles.Opened opened, OpenedFile asRead) {
    onDisk = Optional.of(asRead);
    // Only a profile is saved back in place: other formats would lose the board.
    boolean own = opened.format().filter(Format.JSON::equals).isPresent();
    Profile profile = opened.profile();
    String stem = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
    document.replace(
        new ProfileWithRemarks(
            own || !profile.name().isEmpty() ? profile : profile.withText(stem, profile.notes()),
            opened.content().remarks()),
        Optional.of(file).filter(unused -> own),
        false);
    preferences.remember(preferences -> preferences.withFile(file));
    navigation.screen().set(ScreenId.SETTINGS);
    statusLine.say("Opened " + file + ".");
  }

  public void save() {
    save(document.file(), () -> {});
  }

  public void saveAs() {
    save(Optional.empty(), () -> {});
  }

  private void save(Optional<Path> known, Runnable then) {
    document.withProfile(
        profile ->
            known
                .or(() -> pick("Save the profile", Format.JSON))
                .ifPresent(file -> write(profile, file, false, then)));
  }

  private void write(Profile profile, Path file, boolean overChanges, Runnable then) {
    byte[] content = Format.JSON.write(profile);
    AtomicBoolean changed = new AtomicBoolean();
    background.save(
        file,
        files -> {
          files.update(
              file,
              () -> {
                Optional<OpenedFile> known = onDisk;
                changed.set(!overChanges && known.isPresent() && known.get().changedAt(file));
                if (changed.get()) {
                  throw new InputException(
                      file + " has been changed since it was opened or saved here.");
                }
                return content;
              });
          onDisk = Optional.of(new OpenedFile(file, content));
        },
        () -> {
          document.markSaved(profile, file);
          preferences.remember(preferences -> preferences.withFile(file));
          then.run();
        },
        problem -> {
          if (changed.get()) {
            askAboutChange(problem, profile, file, then);
          } else {
            background.tellNotSaved(problem);
          }
        });
  }

  private void askAboutChange(String problem, Profile profile, Path file, Runnable then) {
    statusLine.complain("Not saved: " + problem);
    dialogs
        .choose(
            "The file has changed on disk",
            problem + " Nothing has been saved yet. If you replace it, a copy of it is kept.",
            "Save as...",
            "Replace it",
            "Drop my edits and reopen")
        .ifPresent(
            choice -> {
              switch (choice) {
                case 0 -> save(Optional.empty(), then);
                case 1 -> write(profile, file, true, then);
                default -> open(file, this::whenUnsupervised);
              }
            });
  }

  public void export(Format format) {
    document.withProfile(
        profile ->
            Export.fitted(statusLine, background, dialogs, profile, format)
                .ifPresent(
                    fitted ->
                        pick("Export as " + format.title(), format)
                            .ifPresent(
                                file ->
                                    Export.write(
                                        statusLine, background, dialogs, fitted, format, file))));
  }

  private Optional<Path> pick(String title, Format format) {
    String stem =
        document.name().replaceFirst("\\.json$", "").replaceAll("[\\\\/:*?\"<>|\\p{Cntrl}]", "-");
    return dialogs.pickToSave(
        title, stem + "." + format.extension(), Map.of(format.extension(), format.title()));
  }

  private void whenSafeToReplace(Runnable replace) {
    whenSafeToDiscard(() -> whenUnsupervised(replace));
  }

  /** The supervisor goes by the profile being edited, and another one may be for other cells. */
  private void whenUnsupervised(Runnable replace) {
    if (!chipLink.capabilities().get().host().supervising() || !chipLink.status().get().open()) {
      replace.run();
    } else if (dialogs.confirmDanger(
        "Stop the supervisor?",
        "It switches the FETs by the limits of the profile that is open. To change the"
            + " profile it has to stop, which turns the FETs and balancing off.",
        List.of(),
        "Stop it")) {
      chipLink.onChip(
          connection -> {
            Supervising.stop(connection);
            return true;
          },
          stopped -> replace.run());
    } else {
      keepDraft();
    }
  }

  /** Runs the action unless that would lose edits which the user wants to keep. */
  public void whenSafeToDiscard(Runnable action) {
    document.finishTyping();
    if (!document.dirty().get()) {
      action.run();
      return;
    }
    dialogs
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
