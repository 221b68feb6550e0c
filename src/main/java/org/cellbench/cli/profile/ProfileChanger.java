package org.cellbench.cli.profile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.cellbench.chip.Chip;
import org.cellbench.profile.Profile;
import org.cellbench.profile.ProfileEdits;
import org.cellbench.profile.ProfileWithRemarks;
import org.cellbench.profile.format.Format;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.units.Board;
import org.cellbench.units.BoardPart;
import org.cellbench.units.InputException;
import org.cellbench.units.Parameter;
import org.cellbench.units.Spelling;
import org.jspecify.annotations.Nullable;

/** Applies the NAME=VALUE pairs of {@code profile set}: first the board, then the settings. */
final class ProfileChanger {
  /** What stays the same when the board changes. */
  enum Keep {
    VALUES,
    CODES
  }

  private final Format format;
  private final OptionalInt device;
  private final @Nullable Keep keep;
  private final List<Finding> remarks = new ArrayList<>();

  /** The format is that of the file, which must be able to hold each change. */
  ProfileChanger(Format format, OptionalInt device, @Nullable Keep keep) {
    this.format = format;
    this.device = device;
    this.keep = keep;
  }

  ProfileWithRemarks apply(ProfileWithRemarks opened, Map<String, String> pairs)
      throws InputException {
    Profile start = noted(opened);
    if (device.isPresent() && format != Format.JSON) {
      throw new InputException(
          "A .%s file cannot hold one device's own settings. Convert it to .json first."
              .formatted(format.extension()));
    }
    Board board = start.board();
    Map<Field, String> settings = new LinkedHashMap<>();
    for (Map.Entry<String, String> pair : pairs.entrySet()) {
      Optional<BoardPart> part = BoardPart.named(pair.getKey());
      Optional<Parameter> parameter =
          start.chip().parameters().stream()
              .filter(one -> one.id().equalsIgnoreCase(pair.getKey()))
              .findFirst();
      if (part.isPresent()
          || parameter.isPresent()
          || pair.getKey().equals("name")
          || pair.getKey().equals("notes")) {
        if (device.isPresent()) {
          throw new InputException(
              "Every device shares the %s. Set it without --device.".formatted(pair.getKey()));
        }
        if (!format.holdsBoard()) {
          throw new InputException(
              "A .%s file cannot hold the %s. Convert it to .json first."
                  .formatted(format.extension(), pair.getKey()));
        }
        try {
          board = part.isPresent() ? part.get().set(board, pair.getValue()) : board;
          board = parameter.isPresent() ? board.withTyped(parameter.get(), pair.getValue()) : board;
        } catch (InputException e) {
          throw e.at(pair.getKey());
        }
      } else if (settings.put(setting(start.chip(), pair.getKey()), pair.getValue()) != null) {
        throw new InputException(
            pair.getKey().toUpperCase(Locale.ROOT) + " is given twice, under two names. Keep one.");
      }
    }
    Profile profile =
        moveTo(start, board)
            .withText(
                pairs.getOrDefault("name", start.name()),
                pairs.getOrDefault("notes", start.notes()));
    for (Field field :
        settings.keySet().stream()
            .sorted(Comparator.comparing(one -> one.encoding().dependsOnSettings()))
            .toList()) {
      try {
        profile = noted(set(profile, field, requireNonNull(settings.get(field))));
      } catch (InputException e) {
        throw e.at(field.name());
      }
    }
    return new ProfileWithRemarks(profile, remarks);
  }

  /** A mistyped parameter must not be taken for the setting that is nearest in spelling. */
  private static Field setting(Chip chip, String name) throws InputException {
    List<String> ids = chip.parameters().stream().map(Parameter::id).toList();
    for (Parameter parameter : chip.parameters()) {
      if (parameter.key().equalsIgnoreCase(name) || name.startsWith(parameter.section() + ".")) {
        String meant = name.contains(".") ? Spelling.nearest(name, ids) : parameter.id();
        throw new InputException(
            "there is no setting \"%s\". Did you mean %s?".formatted(name, meant));
      }
    }
    return chip.map().setting(name);
  }

  private ProfileWithRemarks set(Profile profile, Field field, String text) throws InputException {
    if (device.isEmpty()) {
      return ProfileEdits.set(profile, field, text);
    }
    return text.isBlank()
        ? ProfileEdits.share(profile, device.getAsInt(), field)
        : ProfileEdits.set(profile, device.getAsInt(), field, text);
  }

  private Profile moveTo(Profile profile, Board board) throws InputException {
    if (keep == Keep.CODES || profile.meansTheSameOn(board)) {
      return profile.withBoard(board);
    }
    if (keep == null) {
      throw new InputException(
          "Another board changes what the codes mean. Add --keep values for the same amperes and"
              + " degrees, or --keep codes for the same bytes.");
    }
    return noted(ProfileEdits.keepValuesOn(profile, board));
  }

  private Profile noted(ProfileWithRemarks edited) {
    remarks.addAll(edited.remarks());
    return edited.profile();
  }
}
