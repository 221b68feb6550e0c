package org.cellbench.service.monitoring;

import static java.util.stream.Collectors.joining;

import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cellbench.chip.Chip;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Devices;
import org.cellbench.chip.Sample;
import org.cellbench.register.Change;
import org.cellbench.register.Context;
import org.cellbench.register.Image;
import org.cellbench.service.log.Annotation;
import org.cellbench.units.Board;
import org.jspecify.annotations.Nullable;

/** Says, row by row, what the readings of a recording do not: whose they are, and what changed. */
final class Describer {
  static final String CHIP = "chip";
  static final String STARTED = "started";
  static final String LINK = "link";
  static final String PROFILE = "profile";
  static final String NOTE = "note";

  /** So that a row stays within what a spreadsheet's cell and a log's reader hold. */
  private static final int LONGEST_TEXT = 3000;

  private static final int LONGEST_NAME = 200;
  private static final DateTimeFormatter WALL_CLOCK =
      DateTimeFormatter.ofPattern("yyyy-MM-dd'T'HH:mm:ss.SSSxxx", Locale.ROOT);

  private final String link;
  private final String profile;
  private final List<String> notes = new ArrayList<>();
  private @Nullable Snapshot last;

  Describer(String link, String profile) {
    this.link = link;
    this.profile = profile;
  }

  /** The key of a device's registers. Devices count from 0. */
  static String registers(int device) {
    return device == 0 ? "registers" : "d" + (device + 1) + "_registers";
  }

  /** For the next row. */
  void note(String text) {
    notes.add(text);
  }

  Annotation next(Snapshot now) {
    Snapshot before = last;
    last = now;
    Chip chip = now.chip();
    Board board = now.readout().board();
    Map<String, String> entries = new LinkedHashMap<>();
    if (before == null) {
      entries.put(CHIP, chip.id());
      entries.put(STARTED, OffsetDateTime.now(ZoneId.systemDefault()).format(WALL_CLOCK));
      entries.put(LINK, shortened(link, LONGEST_NAME));
      if (!profile.isBlank()) {
        entries.put(PROFILE, shortened(profile, LONGEST_NAME));
      }
      entries.putAll(BoardText.of(chip, board));
      chip.map()
          .settings()
          .forEach(field -> entries.put(field.name(), field.text(now.readout().context(0))));
    } else if (!board.equals(before.readout().board())) {
      BoardText.change(chip, before.readout().board(), board).ifPresent(notes::add);
      entries.putAll(BoardText.of(chip, board));
    }
    List<List<Change>> changes = new ArrayList<>();
    for (int device = 0; device < now.readout().devices().size(); device++) {
      Image image = now.readout().devices().get(device);
      boolean known = before != null && device < before.readout().devices().size();
      List<Change> own =
          before != null && known
              ? changes(chip, board, before.readout().devices().get(device), image)
              : List.of();
      changes.add(own);
      if (before == null || !known || !sameState(before.sample(), now.sample(), device)) {
        entries.put(registers(device), hex(image));
      }
    }
    if (changes.stream().anyMatch(own -> !own.isEmpty())) {
      notes.add(
          0,
          Devices.changes(changes).stream()
              .map(Describer::words)
              .collect(joining(", ", "Changed ", ".")));
    }
    if (!notes.isEmpty()) {
      for (int device = 0; device < now.readout().devices().size(); device++) {
        entries.put(registers(device), hex(now.readout().devices().get(device)));
      }
      entries.put(NOTE, shortened(String.join(" ", notes), LONGEST_TEXT));
      notes.clear();
    }
    return new Annotation(entries);
  }

  private static String hex(Image image) {
    return HexFormat.of().withUpperCase().formatHex(image.bytes());
  }

  private static List<Change> changes(Chip chip, Board board, Image before, Image after) {
    return chip.map().differing(before, after).isEmpty()
        ? List.of()
        : Change.between(chip.map(), new Context(board, before), new Context(board, after));
  }

  private static boolean sameState(Sample before, Sample after, int device) {
    DeviceSample old = before.devices().get(device);
    DeviceSample now = after.devices().get(device);
    return old.faults().equals(now.faults())
        && old.flags().equals(now.flags())
        && old.fets().equals(now.fets())
        && old.mode().equals(now.mode());
  }

  private static String words(Change change) {
    return "%s from %s to %s%s"
        .formatted(
            change.field().name(), change.before(), change.after(), Devices.on(change.devices()));
  }

  private static String shortened(String text, int most) {
    return text.length() > most ? text.substring(0, most) + "..." : text;
  }
}
