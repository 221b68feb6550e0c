package org.cellbench.chip.isl94212;

import java.util.List;
import java.util.Optional;

/**
 * What a chain sent back to one frame.
 *
 * @param failureFrom the device that heard nothing from above; 0 if none said so
 * @param faultFrom the device whose fault frame came; 0 if none came
 * @param unaddressed a device without an address answered, or none took a read as its own
 * @param words what a read asked for, lowest address first; empty unless all of it is sound
 * @param sound whether every byte belongs to a valid frame that could be expected here
 */
record ChainAnswer(
    int failureFrom,
    int faultFrom,
    int ackFrom,
    boolean unaddressed,
    List<Integer> words,
    boolean sound) {

  /** The CRC has only four bits, so the device, page and address of every part must fit too. */
  static ChainAnswer to(Frame asked, byte[] bytes) {
    int failure = 0;
    int fault = 0;
    int at = 0;
    while (at < bytes.length) {
      Optional<Frame> next = Frame.replyAt(bytes, at);
      if (next.isEmpty() || next.get().device() == Frame.ALL) {
        break;
      }
      Frame frame = next.get();
      boolean bare = frame.isSignal() && frame.data() == 0;
      if (asked.isRead()
          && frame.device() == asked.device()
          && frame.page() == asked.page()
          && (frame.address() == asked.highest() || frame.address() == asked.lowest())) {
        List<Integer> words = words(asked, frame, bytes, at);
        return new ChainAnswer(failure, fault, 0, false, words, !words.isEmpty());
      } else if (bare && (frame.device() == 0 || (frame.is(Command.ACK) && asked.isRead()))) {
        return new ChainAnswer(failure, fault, 0, true, List.of(), false);
      } else if (bare && frame.is(Command.ACK)) {
        return new ChainAnswer(
            failure, fault, frame.device(), false, List.of(), at + Frame.BYTES == bytes.length);
      } else if (bare && frame.is(Command.COMMS_FAILURE)) {
        failure = frame.device();
      } else if (frame.isFault() && frame.device() != 0) {
        fault = frame.device();
      } else {
        break;
      }
      at += Frame.BYTES;
    }
    return new ChainAnswer(failure, fault, 0, false, List.of(), at == bytes.length);
  }

  /** The datasheet shows a group's registers in both orders, so the first one decides. */
  private static List<Integer> words(Frame asked, Frame first, byte[] bytes, int start) {
    if (start + asked.replyBytes() != bytes.length) {
      return List.of();
    }
    int lowest = asked.lowest();
    int step = first.address() == lowest ? 1 : -1;
    Integer[] words = new Integer[asked.highest() - lowest + 1];
    words[first.address() - lowest] = first.data();
    int address = first.address();
    for (int at = start + Frame.BYTES; at < bytes.length; at += Frame.SEGMENT_BYTES) {
      address += step;
      int segment = Frame.bits(bytes, at, Frame.SEGMENT_BYTES);
      if (!Frame.sealed(bytes, at, Frame.SEGMENT_BYTES) || segment >> 18 != address) {
        return List.of();
      }
      words[address - lowest] = segment >> 4 & Frame.WORD;
    }
    return List.of(words);
  }
}
