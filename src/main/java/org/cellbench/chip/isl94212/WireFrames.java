package org.cellbench.chip.isl94212;

import java.util.List;
import java.util.Set;
import org.cellbench.bus.Transfer;
import org.jspecify.annotations.Nullable;

/**
 * Tells a chain's traffic from a stand-alone device's. Any one frame can fit both by chance, so it
 * is read both ways until one is well ahead.
 */
final class WireFrames {
  /** Identify, and a command to all devices, begin so; nothing to a lone device does. */
  private static final Set<Integer> CHAIN_ONLY = Set.of(0x03, 0xF3);

  private static final int CLEAR_LEAD = 8;
  private static final int MOST_BYTES_HELD = 1024;

  private final Framer chain = new ChainFramer();
  private final Framer standalone = new StandaloneFramer();
  private @Nullable Framer chosen;
  private int held;

  List<Transfer> add(Transfer wire) {
    for (int i = 0; i < wire.tx().length; i++) {
      add(wire.tx()[i] & 0xFF, i < wire.rx().length ? wire.rx()[i] & 0xFF : -1, wire.time());
    }
    return chosen == null ? List.of() : chosen.taken();
  }

  private void add(int out, int in, double now) {
    if (chosen != null) {
      chosen.add(out, in, now);
      return;
    }
    if (held == 0 && (out == 0 || out == 0xFF)) {
      // The end of a reply whose command came before the capture.
      return;
    }
    chain.add(out, in, now);
    standalone.add(out, in, now);
    if (++held == 1 && CHAIN_ONLY.contains(out)) {
      chosen = chain;
    } else if (held == MOST_BYTES_HELD || Math.abs(chain.fit() - standalone.fit()) >= CLEAR_LEAD) {
      chosen = likelier();
    }
  }

  private Framer likelier() {
    return standalone.fit() > chain.fit() ? standalone : chain;
  }

  List<Transfer> flush() {
    chain.flush();
    standalone.flush();
    if (chosen == null && held > 0) {
      chosen = likelier();
    }
    return chosen == null ? List.of() : chosen.taken();
  }
}
