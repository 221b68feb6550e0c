package org.cellbench.chip;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.cellbench.register.Change;
import org.cellbench.register.Finding;
import org.cellbench.units.InputException;

/** Speaks of several devices of a chain at once, so that 32 of them do not take 32 lines. */
public final class Devices {
  private Devices() {}

  /** Each thing that any device has, with the numbers, from 1, of those that have it. */
  public static <T> Map<T, List<Integer>> having(List<? extends Collection<T>> byDevice) {
    Map<T, List<Integer>> owners = new LinkedHashMap<>();
    for (int device = 0; device < byDevice.size(); device++) {
      for (T thing : new LinkedHashSet<>(byDevice.get(device))) {
        owners.computeIfAbsent(thing, unused -> new ArrayList<>()).add(device + 1);
      }
    }
    return owners;
  }

  /** Each finding once, led by its devices unless it is true of all. */
  public static List<Finding> findings(List<List<Finding>> byDevice) {
    return having(byDevice).entrySet().stream()
        .map(
            one ->
                one.getValue().size() == byDevice.size()
                    ? one.getKey()
                    : on(one.getValue(), one.getKey()))
        .toList();
  }

  /** The finding, led by the devices of which it is true, unless it names one itself. */
  public static Finding on(List<Integer> numbers, Finding finding) {
    return finding.problem().matches("(?is).*\\bdevice \\d.*")
        ? finding
        : new Finding(
            finding.level(),
            finding.settings(),
            title(numbers) + ": " + finding.problem(),
            finding.remedy());
  }

  /** Each change once, with its devices. A lone device is not numbered. */
  public static List<Change> changes(List<List<Change>> byDevice) {
    return having(byDevice).entrySet().stream()
        .map(one -> byDevice.size() == 1 ? one.getKey() : one.getKey().on(one.getValue()))
        .toList();
  }

  /** "Device 3", or "Devices 1-4, 7". */
  public static String title(List<Integer> numbers) {
    return numbered("Device", numbers);
  }

  /** " on devices 1-4, 7", or nothing where none is singled out. */
  public static String on(List<Integer> numbers) {
    return numbers.isEmpty() ? "" : " on " + numbered("device", numbers);
  }

  /** "cell 3", "cells 1-4, 7" or "no cell". */
  public static String numbered(String noun, List<Integer> numbers) {
    return numbers.isEmpty()
        ? "no " + noun
        : noun + (numbers.size() == 1 ? " " : "s ") + ranges(numbers);
  }

  /** Ascending numbers as "1-4, 7". */
  public static String ranges(List<Integer> numbers) {
    List<String> runs = new ArrayList<>();
    int start = 0;
    for (int i = 0; i < numbers.size(); i++) {
      if (i + 1 == numbers.size() || numbers.get(i + 1) != numbers.get(i) + 1) {
        runs.add(numbers.get(start) + (i > start ? "-" + numbers.get(i) : ""));
        start = i + 1;
      }
    }
    return String.join(", ", runs);
  }

  /** Reads a device's number, from 1, and returns its place, from 0. */
  public static int parse(Chip chip, String number) throws InputException {
    if (chip.mostDevices() == 1) {
      throw new InputException(
          "the %s forms no daisy chain, so it has no devices to tell apart. Leave this out."
              .formatted(chip.title()));
    }
    int value = number.strip().matches("\\d{1,4}") ? Integer.parseInt(number.strip()) : 0;
    if (value < 1 || value > chip.mostDevices()) {
      throw new InputException(
          "\"%.40s\" is not a device. Give a number from 1, nearest the host, to %s."
              .formatted(number, chip.mostDevices()));
    }
    return value - 1;
  }
}
