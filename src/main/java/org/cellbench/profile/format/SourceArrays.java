package org.cellbench.profile.format;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.profile.format.ProfileFiles.Opened;
import org.cellbench.profile.format.source.NumberList;
import org.cellbench.profile.format.source.SourceLists;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** Decides which of a source file's lists may be a chip's settings, and makes bytes of them. */
final class SourceArrays {
  private static final int MOST_NAMED = 5;

  private final NumberList list;
  private final Chip chip;
  private final int size;
  private final int count;

  private SourceArrays(NumberList list, Chip otherwise) {
    this.list = list;
    chip =
        Chips.all().stream()
            .filter(one -> CHeader.symbol(one).equalsIgnoreCase(list.name()))
            .findFirst()
            .orElse(otherwise);
    size = chip.map().settingsSize();
    count = list.values().size();
  }

  /** Empty if no list comes near. One that nearly fits is given only to say why it does not. */
  static List<SettingsSet> in(String text, Chip chip) throws InputException {
    List<SourceArrays> all =
        SourceLists.in(String.join("\n", NumberedLines.of(text))).stream()
            .map(list -> new SourceArrays(list, chip))
            .toList();
    List<SourceArrays> sized = all.stream().filter(SourceArrays::fits).toList();
    List<SourceArrays> fitting =
        sized.stream().filter(one -> sized.stream().noneMatch(one::onlyExtends)).toList();
    List<SourceArrays> compiled = fitting.stream().filter(one -> !one.list.disabled()).toList();
    List<SourceArrays> taken = compiled.isEmpty() ? fitting : compiled;
    List<SourceArrays> near =
        all.stream()
            .filter(one -> !taken.contains(one) && one.isNear())
            .filter(
                one ->
                    taken.stream().noneMatch(whole -> whole.list.parts().contains(one.list.line())))
            .toList();
    if (taken.isEmpty()) {
      return all.stream()
          .filter(one -> one.isNear() || one.isAnotherChips())
          .min(Comparator.comparingInt(one -> Math.abs(one.count - one.size)))
          .map(SourceArrays::set)
          .stream()
          .toList();
    }
    List<Finding> remarks =
        near.isEmpty()
            ? List.of()
            : List.of(
                Finding.note(
                    near.stream()
                        .limit(MOST_NAMED)
                        .map(SourceArrays::description)
                        .collect(
                            joining(
                                "; ",
                                "Not taken for settings: ",
                                near.size() > MOST_NAMED ? "; and more." : ".")),
                    ""));
    return taken.stream().map(one -> one.set().with(remarks)).toList();
  }

  private SettingsSet set() {
    return new SettingsSet(list.name(), place(), this::open);
  }

  private String place() {
    return "line "
        + list.line()
        + (list.condition().isEmpty() ? "" : ", under " + list.condition());
  }

  private String description() {
    return set().title() + ", with " + count + " entries";
  }

  /** As settings + user_bytes does, which holds no other settings. */
  private boolean onlyExtends(SourceArrays part) {
    return list.parts().contains(part.list.line())
        && list.values().entrySet().containsAll(part.list.values().entrySet());
  }

  private boolean isNear() {
    return 2 * count >= size && (count <= 2 * size || ByteRun.fits(count, chip));
  }

  private boolean isAnotherChips() {
    return list.ofBytes()
        && Chips.all().stream().anyMatch(one -> one.map().settingsSize() == count);
  }

  /** A damaged array of the right size fits, so that another is not taken in its place unasked. */
  private boolean fits() {
    long large = list.values().values().stream().filter(value -> value > 0xFF).count();
    if (isWords()) {
      return list.problem().isPresent() || opens() || wordsAreSwapped();
    }
    if (4 * large > count) {
      return false;
    }
    if (count == size || list.declared().orElse(0) == size || alternates()) {
      return true;
    }
    if (list.problem().isPresent()) {
      // Its true length is not known: a macro may stand for a word, and an #if for two versions.
      return 2 * count == size || (count > size && count <= 2 * size && list.declared().isEmpty());
    }
    return (list.indexed() ? count > size : ByteRun.fits(count, chip)) && opens();
  }

  private boolean isWords() {
    return 2 * count == size
        && !list.ofBytes()
        && list.values().values().stream().anyMatch(value -> value > 0xFF);
  }

  /** Each address from 0 on, followed by its value. */
  private boolean alternates() {
    return count == 2 * size
        && LongStream.range(0, size)
            .allMatch(address -> Objects.equals(list.values().get(2 * address), address));
  }

  private boolean opens() {
    return set().isReadable();
  }

  private boolean wordsAreSwapped() {
    Image image = Image.zeros(size);
    int address = 0;
    for (long word : list.values().values()) {
      image = image.with(address, new byte[] {(byte) (word >> 8), (byte) word});
      address += 2;
    }
    return ByteRun.looksLikeSettings(image, chip);
  }

  private Opened open() throws InputException {
    if (list.problem().isPresent()) {
      throw new InputException(list.problem().get());
    }
    try {
      Opened opened =
          isWords() ? ByteRun.asWords(words(), chip) : list.indexed() ? byIndex() : inOrder();
      if (list.disabled()) {
        opened =
            opened.with(Finding.warning("The array stands under #if 0, so no build has it.", ""));
      }
      return opened.with(list.remarks());
    } catch (InputException e) {
      throw e.at("line " + list.line());
    }
  }

  private SparseImage words() throws InputException {
    SparseImage image = new SparseImage(chip);
    // Indexes count words, unless they go too far for that and so are addresses.
    int step = list.values().lastKey() < count ? 2 : 1;
    for (Map.Entry<Long, Long> word : list.values().entrySet()) {
      image.putWord(step * word.getKey(), word.getValue());
    }
    return image;
  }

  private Opened inOrder() throws InputException {
    if (list.declared().orElse(0) == size && count != size) {
      throw new InputException(
          "it is declared with %s entries and has %s, so one may be lost or doubled, and those after it shifted. Write all %s."
              .formatted(size, count, size));
    }
    List<Integer> run = new ArrayList<>();
    boolean alternates = alternates();
    for (Map.Entry<Long, Long> entry : list.values().entrySet()) {
      if (!alternates || entry.getKey() % 2 == 1) {
        run.add(byteOf(entry));
      }
    }
    return ByteRun.open(run, chip);
  }

  private Opened byIndex() throws InputException {
    SparseImage image = new SparseImage(chip);
    for (Map.Entry<Long, Long> entry : list.values().entrySet()) {
      image.put(entry.getKey(), byteOf(entry));
    }
    if (list.declared().orElse(0) < size || image.missing().isEmpty()) {
      return image.open();
    }
    Finding zeros =
        Finding.warning(
            "The array gives no value for %s, which the compiler makes 0."
                .formatted(SparseImage.list(image.missing())),
            "Check that this is meant.");
    for (int address : image.missing().stream().toArray()) {
      image.put(address, 0);
    }
    return image.open().with(zeros);
  }

  private int byteOf(Map.Entry<Long, Long> entry) throws InputException {
    long value = entry.getValue();
    if (value > 0xFF || value < (list.ofBytes() ? Byte.MIN_VALUE : 0)) {
      throw new InputException(
          "its entry for %s is %s, which is no byte. Write a number from 0 to 255."
              .formatted(Numbers.hex(entry.getKey().intValue()), value));
    }
    return (int) value & 0xFF;
  }
}
