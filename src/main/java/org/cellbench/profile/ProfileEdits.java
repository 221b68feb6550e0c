package org.cellbench.profile;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.cellbench.register.Context;
import org.cellbench.register.Encoded;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.register.ThresholdEncoding;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;

/** Changes a profile from typed text. The window and the command line edit through here. */
public final class ProfileEdits {
  private ProfileEdits() {}

  /**
   * Where a setting changes the scale of others, those keep their value and get new codes. A limit
   * that is turned off takes its recovery level with it.
   */
  public static ProfileWithRemarks set(Profile profile, Field field, String text)
      throws InputException {
    List<Finding> remarks = new ArrayList<>();
    Profile changed = profile.withImage(encodeInto(profile.context(), field, text, remarks));
    changed =
        keepValues(
                profile,
                changed,
                other -> other.encoding().keepsValue() && !other.equals(field),
                remarks)
            .profile();
    if (field.encoding() instanceof ThresholdEncoding limit
        && limit.recovery().isPresent()
        && ThresholdEncoding.saysOff(text)) {
      // Otherwise a fault that already stands would go on waiting for the old recovery level.
      Field recovery = profile.chip().map().setting(limit.recovery().get());
      changed = changed.withImage(encodeInto(changed.context(), recovery, text, remarks));
    }
    return new ProfileWithRemarks(changed, remarks);
  }

  /** Gives one device of a chain, counted from 0, a value of its own. */
  public static ProfileWithRemarks set(Profile profile, int device, Field field, String text)
      throws InputException {
    Profile before = profile.forDevice(device);
    ProfileWithRemarks edited = set(before, field, text);
    Image image = edited.profile().image();
    Overrides overrides =
        profile
            .overrides()
            .with(device, profile.chip().map().differing(before.image(), image), image)
            .with(device, List.of(field), image);
    return new ProfileWithRemarks(profile.withOverrides(overrides), edited.remarks());
  }

  /** Lets one device follow the shared setting again. */
  public static ProfileWithRemarks share(Profile profile, int device, Field field)
      throws InputException {
    ProfileWithRemarks edited = set(profile, device, field, field.text(profile.context()));
    Profile after = edited.profile();
    Overrides overrides = after.overrides();
    // Also those that were its own only because this setting gave them another scale.
    for (Field moved : profile.chip().map().settings()) {
      int code = after.context(device).image().get(moved);
      if (code == profile.image().get(moved)
          && (moved.equals(field) || code != profile.context(device).image().get(moved))) {
        overrides = overrides.without(device, moved);
      }
    }
    return new ProfileWithRemarks(profile.withOverrides(overrides), edited.remarks());
  }

  /** Takes what these devices hold. The overrides of any devices above them stay. */
  public static Profile take(Profile profile, List<Image> devices) {
    Profile taken =
        profile.withImage(Profile.ofDevices(profile.chip(), profile.board(), devices).image());
    for (int device = 0; device < devices.size(); device++) {
      taken = take(taken, device, devices.get(device));
    }
    return taken;
  }

  /** Takes what one device holds: its overrides become just what differs from the shared. */
  public static Profile take(Profile profile, int device, Image held) {
    Overrides overrides = profile.overrides();
    for (Field field : profile.ownSettings(device)) {
      overrides = overrides.without(device, field);
    }
    return profile.withOverrides(
        overrides.with(device, profile.chip().map().differing(profile.image(), held), held));
  }

  /** Moves to another board, keeping the amperes and degrees and not the codes. */
  public static ProfileWithRemarks keepValuesOn(Profile profile, Board board)
      throws InputException {
    // Stated in full, so that the current limits are read as the amperes that they were.
    Profile stated = profile.withBoard(profile.board().withShunt(profile.board().shunt()));
    return keepValues(stated, profile.withBoard(board), field -> true, new ArrayList<>());
  }

  private static ProfileWithRemarks keepValues(
      Profile before, Profile after, Predicate<Field> which, List<Finding> remarks)
      throws InputException {
    Profile result = after;
    for (Field field : before.chip().map().settings()) {
      String value = field.text(before.context());
      if (which.test(field) && !value.equals(field.text(after.context()))) {
        try {
          result = result.withImage(encodeInto(result.context(), field, value, remarks));
        } catch (InputException e) {
          throw e.at(field.name() + " could not keep its value");
        }
      }
    }
    for (int device : before.overrides().devices()) {
      result = keepValuesOf(device, before, result, which, remarks);
    }
    return new ProfileWithRemarks(result, remarks);
  }

  /** A device keeps its own values, and follows the shared ones on whatever scale it has. */
  private static Profile keepValuesOf(
      int device, Profile before, Profile after, Predicate<Field> which, List<Finding> remarks)
      throws InputException {
    Profile result = after;
    for (Field field : before.chip().map().settings()) {
      boolean own = before.overrides().has(device, field);
      String value = field.text(own ? before.context(device) : after.context());
      if ((which.test(field) || !own) && !value.equals(field.text(result.context(device)))) {
        try {
          Image image = encodeInto(result.context(device), field, value, remarks);
          result = result.withOverrides(result.overrides().with(device, List.of(field), image));
        } catch (InputException e) {
          throw e.at(field.name() + " of device " + (device + 1) + " could not keep its value");
        }
      }
    }
    return result;
  }

  public static Image encodeInto(Context context, Field field, String text, List<Finding> remarks)
      throws InputException {
    Encoded encoded = field.encode(text, context);
    encoded
        .caveat()
        .ifPresent(
            caveat ->
                remarks.add(
                    Finding.warning(
                        field.name() + ": " + caveat,
                        "Write the value that you want it to hold.",
                        field)));
    return context.image().with(field, encoded.code());
  }
}
