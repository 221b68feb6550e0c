package org.cellbench.chip.isl94202;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Iterator;
import java.util.List;
import java.util.OptionalInt;
import org.cellbench.bus.VirtualClock;
import org.junit.jupiter.api.Test;

class AgreementTest {
  @Test
  void onALinkThatHasGlitchedTwoEqualWrongReadsAreNotBelieved() throws Exception {
    Iterator<Integer> replies = List.of(0, 7, 7, 9, 7, 7, 7, 5, 5, 7, 7, 7).iterator();
    Link link =
        Link.find(
            (address, write, length) -> new byte[] {replies.next().byteValue()},
            new VirtualClock(),
            OptionalInt.empty());
    for (int read = 0; read < 3; read++) {
      assertThat(link.readAgreed(0)).isEqualTo(7);
    }
    assertThat(replies).isExhausted();
  }
}
