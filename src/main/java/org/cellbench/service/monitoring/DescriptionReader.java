package org.cellbench.service.monitoring;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.chip.Readout;
import org.cellbench.chip.Sample;
import org.cellbench.register.Context;
import org.cellbench.register.Image;
import org.cellbench.service.log.Annotation;
import org.cellbench.service.log.AnnotationReader;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;
import org.jspecify.annotations.Nullable;

/** Reads what a {@link Describer} wrote, in step with the recording's samples. */
final class DescriptionReader implements AutoCloseable {
  private final Path file;
  private final AnnotationReader annotations;
  private final List<String> problems = new ArrayList<>();
  private final List<Image> images = new ArrayList<>();
  private final Deque<Description.Note> notes = new ArrayDeque<>();
  private final Deque<Description.State> states = new ArrayDeque<>();
  private Optional<AnnotationReader.Timed> head;
  private final Optional<Chip> chip;
  private Annotation first = Annotation.NONE;
  private @Nullable Board firstBoard;
  private @Nullable Board board;
  private Map<String, String> settings = Map.of();

  DescriptionReader(Path file) throws InputException {
    this.file = file;
    try {
      annotations = AnnotationReader.open(file);
      head = annotations.nextUpTo(Double.POSITIVE_INFINITY);
    } catch (IOException e) {
      throw InputException.ofFile("read", file, e);
    }
    chip = head.flatMap(one -> one.annotation().get(Describer.CHIP)).flatMap(Chips::find);
    if (head.isPresent() && chip.isEmpty()) {
      problems.add(
          "The recording's description is not used: its first row is gone or damaged, or names a"
              + " chip that is not known here.");
    }
  }

  /** Empty for a log that does not describe itself. */
  Optional<Chip> chip() {
    return chip;
  }

  /** Takes in what was noted up to this sample, and gives the registers as last noted. */
  Optional<Readout> advanceTo(Sample sample) throws InputException {
    if (chip.isEmpty()) {
      return Optional.empty();
    }
    try {
      Optional<AnnotationReader.Timed> next =
          head.isPresent() ? head : annotations.nextUpTo(sample.time());
      head = Optional.empty();
      for (; next.isPresent(); next = annotations.nextUpTo(sample.time())) {
        take(chip.get(), next.get().annotation(), sample);
      }
    } catch (IOException e) {
      throw InputException.ofFile("read", file, e);
    }
    return registers(sample);
  }

  Optional<Description> description() {
    Board start = firstBoard;
    return start == null
        ? Optional.empty()
        : chip.map(
            known ->
                new Description(
                    known,
                    printable(first, Describer.STARTED),
                    printable(first, Describer.LINK),
                    printable(first, Describer.PROFILE),
                    start,
                    settings,
                    List.copyOf(notes),
                    List.copyOf(states)));
  }

  /** Sentences on what could not be used. */
  List<String> problems() {
    return problems;
  }

  private void take(Chip known, Annotation annotation, Sample sample) {
    try {
      if (annotation.entries().isEmpty()) {
        throw new InputException("it is cut short or altered.");
      }
      board = BoardText.in(annotation, known).orElse(board);
      readRegisters(known, annotation);
    } catch (InputException damaged) {
      images.clear();
      if (problems.isEmpty()) {
        problems.add(
            "The recording's description at %s s is left out, with the settings that it held: %s"
                .formatted(Numbers.fixed(sample.time(), 2), damaged.getMessage()));
      }
    }
    Optional<Readout> now = registers(sample);
    if (first.entries().isEmpty()) {
      first = annotation;
      firstBoard = board;
      settings = now.map(held -> settingsOf(known, held.context(0))).orElse(Map.of());
    }
    keep(states, new Description.State(sample.time(), now));
    if (annotation.get(Describer.NOTE).isPresent()) {
      keep(notes, new Description.Note(sample.time(), printable(annotation, Describer.NOTE)));
    }
  }

  private void readRegisters(Chip known, Annotation annotation) throws InputException {
    for (int device = 0; device <= images.size() && device < known.mostDevices(); device++) {
      Optional<String> hex = annotation.get(Describer.registers(device));
      if (hex.isEmpty()) {
        continue;
      }
      if (hex.get().length() % 2 != 0
          || hex.get().length() < 2 * known.map().size()
          || !hex.get().chars().allMatch(HexFormat::isHexDigit)) {
        throw new InputException("its registers are not those of the " + known.title() + ".");
      }
      Image image = Image.of(HexFormat.of().parseHex(hex.get()));
      if (device < images.size()) {
        images.set(device, image);
      } else {
        images.add(image);
      }
    }
  }

  private Optional<Readout> registers(Sample sample) {
    int devices = sample.devices().size();
    return board == null || images.size() < devices
        ? Optional.empty()
        : Optional.of(new Readout(board, images.subList(0, devices), sample));
  }

  private static Map<String, String> settingsOf(Chip known, Context held) {
    Map<String, String> texts = new LinkedHashMap<>();
    known.map().settings().forEach(field -> texts.put(field.name(), field.text(held)));
    return texts;
  }

  /** A name may hold anything, and is shown on one line. */
  private static String printable(Annotation annotation, String key) {
    return annotation.get(key).orElse("").replaceAll("\\p{Cc}", " ");
  }

  private static <T> void keep(Deque<T> latest, T one) {
    if (latest.size() == Recording.MOST_EVENTS) {
      latest.removeFirst();
    }
    latest.addLast(one);
  }

  @Override
  public void close() throws InputException {
    try {
      annotations.close();
    } catch (IOException e) {
      throw InputException.ofFile("read", file, e);
    }
  }
}
