package org.cellbench.virtual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Set;
import org.cellbench.bus.Endpoint;
import org.junit.jupiter.api.Test;

class BenchOptionsTest {
  private enum Doubt {
    LATE_REPLY,
    NO_REPLY
  }

  private static Set<Doubt> readings(String options) {
    return new BenchOptions(Endpoint.parse("virtual:chip" + options)).readings(Doubt.class);
  }

  @Test
  void readingsAreChosenByTheirIds() {
    assertThat(readings("")).isEmpty();
    assertThat(readings("?reading=no-reply")).containsExactly(Doubt.NO_REPLY);
    assertThat(readings("?reading=No-Reply,late-reply")).containsExactly(Doubt.values());
  }

  @Test
  void anUnknownReadingIsRefusedWithTheChoices() {
    assertThatThrownBy(() -> readings("?reading=late-reply,early"))
        .hasMessage("The reading cannot be 'early'. Choose from: late-reply, no-reply.");
  }
}
