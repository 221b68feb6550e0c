package org.cellbench.chip.isl94212;

import java.util.List;
import java.util.Optional;

/**
 * What a chain sent back to one frame.
 *
 * @param failureFrom the device that heard nothing from above; 0 if none said so
 * @param faultFrom the device whose fault frame came; 0 if none came
 * @param words what a read asked for, lowest address first; empty unless all of it is sound
 * @param sound whether every byte belongs to a valid frame that could be expected here
 */
record ChainAnswer(
    int failureFrom, int faultFrom, int ackFrom, List<Integer> words, boolean sound) {

  /** The CRC has only four bits, so the device, page and address of every part must fit too. */
  static ChainAnswer to(Frame asked, byte[] bytes) {
    int failure = 0;
    int fault = 0;
    int at = 0;
    while (at < bytes.length) {
      Optional<Frame> next = Frame.replyAt(bytes, at);
      if (next.isEmpty() || next.get().device() == 0 || next.get().device() == Frame.ALL) {
        break;
      }
      Frame frame = next.get();
      if (asked.isRead()
          && frame.device() == asked.device()
          && frame.page() == asked.page()
          && frame.address() == asked.highest()) {
        List<Integer> words = words(asked, frame, bytes, at);
        return new ChainAnswer(failure, fault, 0, words, !words.isEmpty());
      } else if (frame.is(Command.ACK) && frame.data() == 0 && !asked.isRead()) {
        return new ChainAnswer(
            failure, fault, frame.device(), List.of(), at + Frame.BYTES == bytes.length);
      } else if (frame.is(Command.COMMS_FAILURE) && frame.data() == 0) {
        failure = frame.device();
      } else if (frame.isFault()) {
        fault = frame.device();
      } else {
        break;
      }
      at += Frame.BYTES;
    }
    return new ChainAnswer(failure, fault, 0, List.of(), at == bytes.length);
  }

  private static List<Integer> words(Frame asked, Frame first, byte[] bytes, int start) {
    if (start + asked.replyBytes() != bytes.length) {
      return List.of();
    }
    int lowest = asked.lowest();
    Integer[] words = new Integer[first.address() - lowest + 1];
    words[words.length - 1] = first.data();
    int at = start + Frame.BYTES;
    for (int address = first.address() - 1; address >= lowest; address--) {
      int segment = Frame.bits(bytes, at, Frame.SEGMENT_BYTES);
      if (!Frame.sealed(bytes, at, Frame.SEGMENT_BYTES) || segment >> 18 != address) {
        return List.of();
      }
      words[address - lowest] = segment >> 4 & Frame.WORD;
      at += Frame.SEGMENT_BYTES;
    }
    return List.of(words);
  }
}
