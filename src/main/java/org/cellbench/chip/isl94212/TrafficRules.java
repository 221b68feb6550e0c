package org.cellbench.chip.isl94212;

import java.util.List;
import java.util.Optional;
import org.cellbench.bus.Transfer;
import org.cellbench.chip.SeenSettings;
import org.cellbench.chip.TrafficChecker;
import org.cellbench.register.Finding;
import org.cellbench.units.Numbers;

/** What a host must keep to on the bus: whole frames, and on a chain, their CRC. */
final class TrafficRules implements TrafficChecker {
  private static final int SETTINGS_PAGE = 2;

  private final SeenSettings settings = new SeenSettings(Isl94212.MAP);
  private final WireFrames wire = new WireFrames();

  @Override
  public List<Transfer> frames(Transfer bytes) {
    return wire.add(bytes);
  }

  @Override
  public List<Transfer> lastFrames() {
    return wire.flush();
  }

  @Override
  public List<Finding> check(Transfer transfer) {
    byte[] tx = transfer.tx();
    byte[] rx = transfer.rx();
    if (tx.length == 0 || transfer.failure().isPresent()) {
      return List.of();
    }
    Optional<Frame> daisy = Frame.ofDaisy(tx);
    Optional<Frame> alone = StandaloneFramer.frameOf(transfer);
    if (alone.isPresent()) {
      Frame frame = alone.get();
      see(frame, rx.length == 4 ? List.of(Frame.bits(rx, 2, 2)) : List.of());
    } else if (daisy.isEmpty()) {
      return List.of(
          Finding.warning(
              "%s is not a whole frame.".formatted(Numbers.hex(tx)),
              "Send a frame's bytes within 100 µs of each other."));
    } else if (Frame.sealed(tx, 0, tx.length)) {
      see(daisy.get(), ChainAnswer.to(daisy.get(), rx).words());
    } else {
      return List.of(
          Finding.error(
              "The frame %s has a bad CRC: it should end in %X."
                  .formatted(Numbers.hex(tx), Frame.crc(Frame.bits(tx, 0, tx.length) >>> 4)),
              "The CRC is the frame's other bits modulo x^4 + x + 1, with no zeros appended."));
    }
    return List.of();
  }

  private void see(Frame frame, List<Integer> read) {
    if (frame.is(Command.RESET) && frame.device() != Frame.ALL) {
      settings.resetDevice(frame.device());
    }
    if (frame.page() != SETTINGS_PAGE) {
      return;
    }
    if (frame.write() && frame.device() == Frame.ALL) {
      settings.putWordInAll(ImageLayout.offset(SETTINGS_PAGE, frame.address()), frame.data());
    } else if (frame.write()) {
      put(frame, frame.address(), frame.data());
    } else {
      for (int i = 0; i < read.size(); i++) {
        put(frame, frame.lowest() + i, read.get(i));
      }
    }
  }

  private void put(Frame frame, int address, int word) {
    settings.putWord(frame.device(), ImageLayout.offset(SETTINGS_PAGE, address), word);
  }

  @Override
  public SeenSettings settings() {
    return settings;
  }
}
