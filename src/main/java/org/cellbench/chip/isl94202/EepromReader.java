package org.cellbench.chip.isl94202;

import static org.cellbench.chip.isl94202.StatusRegisters.ECC_FAIL;
import static org.cellbench.chip.isl94202.StatusRegisters.ECC_USED;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.cellbench.bus.BusException;
import org.cellbench.chip.EepromContents;
import org.cellbench.chip.Progress;
import org.cellbench.register.Image;

/**
 * One reading of a selected EEPROM. Every byte needs two witnesses that agree: a read and what was
 * expected there, or else two reads.
 */
final class EepromReader {
  static final int USER_START = 0x50;
  static final int USER_END = 0x58;
  private static final int MOST_PASSES = 6;
  private static final int FAILED = StatusRegisters.byteWith(ECC_FAIL);
  private static final int CORRECTED = StatusRegisters.byteWith(ECC_USED);

  /** Between images this close, one wrong byte could decide which of them the EEPROM holds. */
  private static final int CLOSE_BYTES = 2;

  /** One page as read, with the worst ECC flags that any of its bytes gave. */
  private record Page(Image bytes, int flags) {
    boolean corrupt() {
      return (flags & FAILED) != 0;
    }
  }

  private enum Purpose {
    COPY,
    COMPARE,
    READ_BACK
  }

  private final Link link;
  private final Purpose purpose;
  private final List<Image> expected;
  private final Set<Integer> unknown;
  private final List<Integer> corrupt = new ArrayList<>();
  private final List<Integer> corrected = new ArrayList<>();

  /** Addresses that have been read once only. */
  private final BitSet single = new BitSet();

  private Image all = Image.zeros(USER_END);

  /** Whether the chip fell silent meanwhile, as it does when someone writes to its EEPROM. */
  private boolean disturbed;

  private EepromReader(Link link, Purpose purpose, List<Image> expected, Set<Integer> unknown) {
    this.link = link;
    this.purpose = purpose;
    this.expected = expected;
    this.unknown = unknown;
  }

  /** Reads every byte twice: a copy may become a backup, and tuned registers vouch for nothing. */
  static EepromReader copying(Link link, Image registers) {
    return new EepromReader(link, Purpose.COPY, List.of(registers), Set.of());
  }

  /** Expects either the likely settings or those in the registers. */
  static EepromReader comparing(Link link, Image likely, Image registers) {
    return new EepromReader(link, Purpose.COMPARE, List.of(likely, registers), Set.of());
  }

  /** Expects what it held before, but for the pages that were written or were unreadable. */
  static EepromReader readingBack(Link link, EepromContents before, Set<Integer> written) {
    Image whole =
        Image.zeros(USER_END)
            .with(0, before.settings().bytes())
            .with(USER_START, before.user().bytes());
    Set<Integer> unknown = new HashSet<>(written);
    unknown.addAll(before.corrupt());
    return new EepromReader(link, Purpose.READ_BACK, List.of(whole), unknown);
  }

  EepromContents read(Progress progress) throws BusException {
    for (int start = 0; start < USER_END; start += Link.PAGE) {
      if (!Link.isForbidden(start)) {
        readOnce(start);
        progress.report("Reading the EEPROM", start / (double) USER_END);
      }
    }
    if (purpose == Purpose.READ_BACK && disturbed) {
      // Another host's write may have landed in a page that had already passed.
      return copying(link, all.head(Settings.SIZE)).read(progress);
    }
    BitSet doubtful = doubtful();
    for (int start = 0; start < Settings.SIZE; start += Link.PAGE) {
      List<Integer> addresses = addresses(start).filter(doubtful::get).boxed().toList();
      if (!addresses.isEmpty()) {
        recall(start);
        confirm(start, addresses);
      }
    }
    progress.report("Reading the EEPROM", 1);
    return new EepromContents(
        all.head(Settings.SIZE),
        Image.of(all.bytes(USER_START, USER_END)),
        corrupt.stream().sorted().toList(),
        corrected.stream().sorted().toList());
  }

  private void readOnce(int start) throws BusException {
    recall(start);
    for (int address = start; address < start + Link.PAGE; address++) {
      all = all.with(address, byteAt(address));
    }
    if (purpose == Purpose.READ_BACK
        && !unknown.contains(start / Link.PAGE)
        && addresses(start).noneMatch(this::isSurprise)) {
      return;
    }
    if (flags() != 0) {
      readUntilAgreed(start);
    } else if (purpose == Purpose.COMPARE && start < USER_START) {
      single.set(start, start + Link.PAGE);
    } else {
      confirm(start, addresses(start).boxed().toList());
    }
  }

  /** Of the bytes that were read once, those for which no expectation can vouch. */
  private BitSet doubtful() {
    BitSet doubtful =
        expected.stream()
            .map(image -> differing(image, all))
            .min(Comparator.comparingInt(BitSet::cardinality))
            .orElseThrow();
    BitSet disputed = differing(expected.get(0), expected.get(expected.size() - 1));
    if (disputed.cardinality() <= CLOSE_BYTES) {
      doubtful.or(disputed);
    }
    doubtful.and(single);
    return doubtful;
  }

  /** Reads these bytes of the recalled page again. */
  private void confirm(int start, List<Integer> addresses) throws BusException {
    for (int address : addresses) {
      if (byteAt(address) != all.get(address) || (isSurprise(address) && flags() != 0)) {
        readUntilAgreed(start);
        return;
      }
    }
  }

  /** A damaged byte would be one, so it gets a look at the ECC flags of its own. */
  private boolean isSurprise(int address) {
    return address < expected.get(0).size()
        && expected.stream().noneMatch(image -> image.get(address) == all.get(address));
  }

  private void readUntilAgreed(int start) throws BusException {
    Page last = readWithFlags(start);
    for (int pass = 1; pass < MOST_PASSES; pass++) {
      Page next = readWithFlags(start);
      if (next.equals(last) || (next.corrupt() && last.corrupt())) {
        all = all.with(start, next.bytes().bytes());
        if (next.flags() != 0) {
          (next.corrupt() ? corrupt : corrected).add(start / Link.PAGE);
        }
        return;
      }
      last = next;
    }
    throw Link.noisy();
  }

  private Page readWithFlags(int start) throws BusException {
    recall(start);
    byte[] bytes = new byte[Link.PAGE];
    int flags = 0;
    for (int i = 0; i < Link.PAGE; i++) {
      bytes[i] = (byte) byteAt(start + i);
      flags |= flags();
    }
    return new Page(Image.of(bytes), flags);
  }

  /** The first read of a page only starts its recall, and answers with a stale byte. */
  private void recall(int start) throws BusException {
    byteAt(start);
  }

  private int flags() throws BusException {
    return byteAt(ECC_FAIL.address()) & (FAILED | CORRECTED);
  }

  private int byteAt(int address) throws BusException {
    try {
      return link.once(new byte[] {(byte) address}, 1)[0] & 0xFF;
    } catch (BusException e) {
      // At the first byte, the chip may still be busy with our own write.
      disturbed |= e.kind() == BusException.Kind.ADDRESS_NACK && address != 0;
      return link.read(address, 1)[0] & 0xFF;
    }
  }

  private static IntStream addresses(int start) {
    return IntStream.range(start, start + Link.PAGE);
  }

  private static BitSet differing(Image a, Image b) {
    BitSet differing = new BitSet();
    IntStream.range(0, Settings.SIZE).filter(at -> a.get(at) != b.get(at)).forEach(differing::set);
    return differing;
  }
}
