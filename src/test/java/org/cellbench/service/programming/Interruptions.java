package org.cellbench.service.programming;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cellbench.service.programming.Programming.OLD;

import org.cellbench.service.Fixture;

/** The run that the interruption tests break off, and their ways to do it. */
final class Interruptions {
  /** Three pages: OV and OVR; OVLO, which drives PSD; the options, with CELLF_PSD. */
  static final String NEW =
      OLD.replace("2A 1E D4 0D", "FF 1D 7F 0D")
          .replace("7F 0E 00 06", "2A 0E 55 07")
          .replace("EF 00 40", "EF 80 40");

  interface Trial {
    void run(Programming bench, int transfer) throws Exception;
  }

  private Interruptions() {}

  static void failFrom(int transfer, int count, Programming bench, Fixture.Hook failure) {
    int[] seen = {0};
    bench.fixture.hook =
        write -> {
          if (++seen[0] >= transfer && seen[0] - transfer < count) {
            failure.before(write);
          }
        };
  }

  static void kill(Programming bench, int transfer) {
    failFrom(
        transfer,
        Integer.MAX_VALUE,
        bench,
        write -> {
          throw new Fixture.Kill();
        });
    assertThatThrownBy(() -> bench.program(NEW)).isInstanceOf(Fixture.Kill.class);
    bench.fixture.hook = write -> {};
  }
}
