package org.cellbench.ui.shell;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.profile.Profile;
import org.cellbench.profile.ProfileWithRemarks;
import org.cellbench.profile.format.ProfileFiles;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.connection.Target;
import org.cellbench.service.monitoring.FileKinds;
import org.cellbench.service.session.Session;
import org.cellbench.ui.controls.Dialogs;
import org.cellbench.ui.files.ProfileActions;
import org.cellbench.ui.state.Background;
import org.cellbench.ui.state.ChipLink;
import org.cellbench.ui.state.Document;
import org.cellbench.ui.state.Navigation;
import org.cellbench.ui.state.ScreenId;
import org.cellbench.ui.state.StatusLine;
import org.cellbench.ui.state.UserPreferences;
import org.cellbench.units.InputException;

/** Builds the parts that the screens share, ties them together, and closes them. */
public final class Workbench implements AutoCloseable {
  private final Optional<Path> file;
  private final Optional<Target> asked;
  private final Document document;
  private final ChipLink chipLink;
  private final StatusLine statusLine;
  private final Background background;
  private final Dialogs dialogs;
  private final Navigation navigation;
  private final UserPreferences preferences;
  private final ProfileActions profileActions;

  /** It needs no JavaFX yet. The file and the target are those given on the command line. */
  public Workbench(
      Connector connector, Dialogs.Picker picker, Optional<Path> file, Optional<Target> asked)
      throws InputException {
    this.file = file;
    this.asked = asked;
    statusLine = new StatusLine();
    navigation = new Navigation();
    dialogs = new Dialogs(picker);
    background = new Background(statusLine, dialogs, connector.home());
    preferences = new UserPreferences(connector.home(), background);
    document = new Document(firstProfile(), this::showInvalidTyping);
    chipLink = new ChipLink(connector, statusLine, dialogs, preferences, this::adopt);
    profileActions =
        new ProfileActions(
            document, chipLink, statusLine, background, dialogs, navigation, preferences);
    navigation.undoOn(ScreenId.SETTINGS, document);
    navigation.undoOn(ScreenId.COMPARE, document);
    document.profile().addListener((property, before, profile) -> statusLine.settle());
    chipLink.session().follow(document.profile().get(), Session.Edit.REPLACED);
    document
        .profile()
        .addListener(
            (property, before, profile) -> chipLink.session().follow(profile, kindOfEdit()));
  }

  private Session.Edit kindOfEdit() {
    if (document.replacing()) {
      return Session.Edit.REPLACED;
    }
    return navigation.screen().get() == ScreenId.LIVE ? Session.Edit.TUNED : Session.Edit.EDITED;
  }

  /** Hardware is never touched unasked, so a remembered adapter is only put in the bar. */
  void start() {
    file.ifPresentOrElse(profileActions::open, profileActions::recoverDraft);
    Optional<Target> last = Target.lastIn(preferences.saved().get());
    if (asked.isEmpty() && last.isPresent() && !last.get().isVirtual()) {
      chipLink.expect(last.get().chip());
      statusLine.say(
          "Press Connect to use " + last.get().title() + " again, or choose a virtual device.");
    } else {
      Chip chip = document.profile().get().chip();
      Target first =
          asked.or(() -> last.filter(one -> one.chip().equals(chip))).orElse(Target.virtual(chip));
      chipLink.expect(first.chip());
      chipLink.connect(first);
    }
  }

  /** The one that the start will end with, so that Settings and a virtual board are built once. */
  private Profile firstProfile() throws InputException {
    Chip chip =
        asked
            .or(() -> Target.lastIn(preferences.saved().get()))
            .map(Target::chip)
            .orElseGet(Chips::byDefault);
    Optional<Profile> given = file.flatMap(Workbench::settingsIn);
    return given.isPresent() ? given.get() : firstProfileOf(chip);
  }

  /** Empty where opening the file will ask something first, or find that it is no profile. */
  private static Optional<Profile> settingsIn(Path file) {
    try {
      return FileKinds.isRecording(file, Chips.byDefault())
          ? Optional.empty()
          : ProfileFiles.read(file, Chips.byDefault())
              .only()
              .filter(opened -> opened.registers().isEmpty())
              .map(ProfileFiles.Opened::profile);
    } catch (InputException toldOnOpening) {
      return Optional.empty();
    }
  }

  public Document document() {
    return document;
  }

  public ChipLink chipLink() {
    return chipLink;
  }

  public StatusLine statusLine() {
    return statusLine;
  }

  public Background background() {
    return background;
  }

  public Dialogs dialogs() {
    return dialogs;
  }

  public Navigation navigation() {
    return navigation;
  }

  public UserPreferences preferences() {
    return preferences;
  }

  public ProfileActions profileActions() {
    return profileActions;
  }

  /** Not for the JavaFX thread: it waits for the chip to be handed back. */
  @Override
  public void close() {
    chipLink.close();
    background.close();
  }

  private void showInvalidTyping(String problem) {
    navigation.screen().set(ScreenId.SETTINGS);
    statusLine.complain(problem + " Mend it first, or press Escape in that field.");
  }

  /** A starting point that nobody has touched gives way to one for this chip. */
  private void adopt(Chip chip) {
    if (document.pristine() && !document.profile().get().chip().equals(chip)) {
      background.onDisk(
          () -> firstProfileOf(chip),
          profile -> {
            if (document.pristine()) {
              document.replace(new ProfileWithRemarks(profile, List.of()), Optional.empty(), false);
            }
          });
    }
  }

  private static Profile firstProfileOf(Chip chip) throws InputException {
    return ProfileFiles.shipped(chip, chip.startingPoints().get(0));
  }
}
