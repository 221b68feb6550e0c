package org.cellbench.profile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Devices;
import org.cellbench.register.Change;
import org.cellbench.register.Context;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.units.Board;

/**
 * A chip's settings, with the board that gives them their meaning.
 *
 * @param image the settings, with reserved bits clear
 * @param overrides where single devices of a chain differ from the image
 * @param comments those found in its file, by the name that they stood at, so that saving keeps
 *     them
 */
public record Profile(
    Chip chip,
    String name,
    String notes,
    Board board,
    Image image,
    Overrides overrides,
    Map<String, List<String>> comments) {
  public Profile {
    image = chip.map().definedSettings(image);
    comments = Map.copyOf(comments);
  }

  public static Profile of(Chip chip, Board board, Image image) {
    return new Profile(chip, "", "", board, image, Overrides.NONE, Map.of());
  }

  /** What most of a chain's devices hold is shared, and the rest are overrides. */
  public static Profile ofDevices(Chip chip, Board board, List<Image> devices) {
    Image shared = devices.get(0);
    for (Field field : chip.map().settings()) {
      List<Integer> codes = devices.stream().map(image -> image.get(field)).toList();
      shared =
          shared.with(
              field,
              Collections.max(
                  codes, Comparator.comparing(code -> Collections.frequency(codes, code))));
    }
    Overrides overrides = Overrides.NONE;
    for (int device = 0; device < devices.size(); device++) {
      Image image = devices.get(device);
      overrides = overrides.with(device, chip.map().differing(shared, image), image);
    }
    return of(chip, board, shared).withOverrides(overrides);
  }

  public static Profile factory(Chip chip) {
    return of(chip, chip.assumedBoard(), chip.map().factoryImage());
  }

  public Context context() {
    return new Context(board, image);
  }

  /** The settings as one device of a chain has them. Devices count from 0. */
  public Context context(int device) {
    return new Context(board, overrides.applyTo(image, device));
  }

  /** The settings that a device overrides, in the order of a saved profile. */
  public List<Field> ownSettings(int device) {
    return chip.map().settings().stream().filter(field -> overrides.has(device, field)).toList();
  }

  /** One device's settings as a profile, with no overrides. */
  public Profile forDevice(int device) {
    return withImage(context(device).image()).withOverrides(Overrides.NONE);
  }

  /** The chip's checks of the shared settings, and what each device's overrides add to them. */
  public List<Finding> check() {
    List<Finding> shared = chip.check(context());
    List<Finding> findings = new ArrayList<>(shared);
    Devices.having(eachDevice(device -> chip.check(context(device))))
        .forEach(
            (finding, numbers) -> {
              if (!shared.contains(finding)) {
                findings.add(Devices.on(numbers, finding));
              }
            });
    return findings;
  }

  /** The changes to the shared settings, and then those that either side's overrides make. */
  public List<Change> changesTo(Profile other) {
    List<Change> changes = new ArrayList<>(Change.between(chip.map(), context(), other.context()));
    List<List<Change>> own = new ArrayList<>();
    for (int i = 0; i < chip.mostDevices(); i++) {
      int device = i;
      own.add(
          Change.between(chip.map(), context(device), other.context(device)).stream()
              .filter(
                  change ->
                      overrides.has(device, change.field())
                          || other.overrides.has(device, change.field()))
              .toList());
    }
    changes.addAll(Devices.changes(own));
    return changes;
  }

  /** Asks only about the devices that have overrides. */
  private <T> List<List<T>> eachDevice(IntFunction<List<T>> question) {
    List<Integer> special = overrides.devices();
    return IntStream.range(0, chip.mostDevices())
        .mapToObj(device -> special.contains(device) ? question.apply(device) : List.<T>of())
        .toList();
  }

  Profile withOverrides(Overrides newOverrides) {
    return new Profile(chip, name, notes, board, image, newOverrides, comments);
  }

  public Profile withImage(Image newImage) {
    return new Profile(chip, name, notes, board, newImage, overrides, comments);
  }

  /** Whether its codes stand for the same amperes and degrees on that board. */
  public boolean meansTheSameOn(Board other) {
    Context moved = new Context(other, image);
    return board.convertsLike(other)
        && chip.map().settings().stream()
            .allMatch(field -> field.value(context()).equals(field.value(moved)));
  }

  /** The same codes on another board. */
  public Profile withBoard(Board newBoard) {
    return new Profile(chip, name, notes, newBoard, image, overrides, comments);
  }

  public Profile withText(String newName, String newNotes) {
    return new Profile(chip, newName, newNotes, board, image, overrides, comments);
  }
}
