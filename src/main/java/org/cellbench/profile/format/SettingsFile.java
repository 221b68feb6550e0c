package org.cellbench.profile.format;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cellbench.profile.format.ProfileFiles.Opened;
import org.cellbench.register.Finding;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** The sets of settings in a file, of which there is at least one, and the choice among them. */
public final class SettingsFile {
  private static final int MOST_LISTED = 20;

  private final String path;
  private final List<SettingsSet> sets;

  /** The path is empty for pasted text. */
  SettingsFile(String path, List<SettingsSet> sets) {
    this.path = path;
    this.sets = List.copyOf(sets);
  }

  public List<SettingsSet> sets() {
    return sets;
  }

  public boolean anyReadable() {
    return sets.stream().anyMatch(SettingsSet::isReadable);
  }

  /** Sets count from 0 here. */
  public Opened open(int index) throws InputException {
    try {
      Opened opened = sets.get(index).read();
      return sets.size() == 1
          ? opened
          : opened.with(
              Finding.note(
                  "This is set %s of the file's %s: %s."
                      .formatted(index + 1, sets.size(), sets.get(index).title()),
                  ""));
    } catch (InputException e) {
      throw placed(e);
    }
  }

  /** Whether the settings depend on a choice. Dumps may differ in their readings alone. */
  public boolean needsChoice() {
    if (sets.size() == 1) {
      return false;
    }
    try {
      Opened first = sets.get(0).read();
      for (SettingsSet set : sets) {
        if (!set.name().isEmpty()
            || !set.read().profile().image().equals(first.profile().image())) {
          return true;
        }
      }
      return false;
    } catch (InputException unreadable) {
      return true;
    }
  }

  /** The settings, if they need no choice. */
  public Opened settings() throws InputException {
    if (needsChoice()) {
      throw choiceNeeded();
    }
    return sets.size() == 1
        ? open(0)
        : sets.get(sets.size() - 1)
            .read()
            .with(Finding.note("Its %s prints hold the same settings.".formatted(sets.size()), ""));
  }

  /** Empty if there are several sets, even such as differ only in their readings. */
  public Optional<Opened> only() throws InputException {
    return sets.size() == 1 ? Optional.of(open(0)) : Optional.empty();
  }

  public InputException choiceNeeded() {
    return refusal("it holds %s sets of settings".formatted(sets.size()));
  }

  /** By its name, or else by its number from 1. */
  public Opened pick(String wanted) throws InputException {
    OptionalInt index = indexOf(wanted);
    if (index.isPresent()) {
      return open(index.getAsInt());
    }
    long alike = sets.stream().filter(set -> set.name().equalsIgnoreCase(wanted.strip())).count();
    throw refusal(
        alike > 1
            ? "%s of its sets of settings are called \"%.60s\"".formatted(alike, wanted)
            : "\"%.60s\" is not in it. It holds %s of settings"
                .formatted(wanted, Numbers.count(sets.size(), "set")));
  }

  /** Empty unless it picks exactly one. */
  public OptionalInt indexOf(String wanted) {
    String word = wanted.strip();
    List<Predicate<Integer>> tests =
        List.of(
            index -> sets.get(index).name().strip().equals(word),
            index -> sets.get(index).name().strip().equalsIgnoreCase(word),
            index -> String.valueOf(index + 1).equals(word));
    for (Predicate<Integer> test : tests) {
      int[] found = IntStream.range(0, sets.size()).filter(test::test).toArray();
      if (found.length == 1 && !word.isEmpty()) {
        return OptionalInt.of(found[0]);
      }
    }
    return OptionalInt.empty();
  }

  private InputException refusal(String start) {
    if (sets.get(0).title().isEmpty()) {
      return placed(new InputException(start + ". Leave --pick out."));
    }
    String list =
        IntStream.range(0, Math.min(sets.size(), MOST_LISTED))
            .mapToObj(index -> "\n  %s  %s".formatted(index + 1, sets.get(index).title()))
            .collect(joining());
    long names =
        sets.stream().map(SettingsSet::name).filter(one -> !one.isEmpty()).distinct().count();
    return placed(
        new InputException(
            "%s:%s%s\nChoose one with --pick and its %s."
                .formatted(
                    start,
                    list,
                    sets.size() > MOST_LISTED ? "\n  and so on, to " + sets.size() : "",
                    names == sets.size() ? "name or number" : "number")));
  }

  private InputException placed(InputException problem) {
    return path.isEmpty() ? problem : problem.at(path);
  }
}
