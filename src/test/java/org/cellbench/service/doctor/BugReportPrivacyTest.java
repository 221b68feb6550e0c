package org.cellbench.service.doctor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cellbench.bus.VirtualClock;
import org.cellbench.chip.Chips;
import org.cellbench.service.connection.AdapterCatalogue;
import org.cellbench.service.connection.Connector;
import org.cellbench.service.home.Home;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BugReportPrivacyTest {
  @TempDir Path home;

  @Test
  void aSerialNumberOfAFewDigitsIsNotTakenForAPort() {
    Anonymiser anonymiser = new Anonymiser(Stream.of("cp2112:00123", "served:9420"), Stream.of());
    assertThat(anonymiser.clean("No CP2112 is called '00123', says 9420."))
        .isEqualTo("No CP2112 is called '[hidden]', says 9420.");
  }

  @Test
  void aFolderAboveTheUsersHomeDoesNotCutItsNameInTwo() {
    Stream<String> folders = Stream.of("/Users", "/Users/Jane Doe");
    assertThat(new Anonymiser(Stream.of(), folders).clean("Look in /Users/Jane Doe/x."))
        .isEqualTo("Look in [hidden].");
  }

  @Test
  void aPairedHeadsetDoesNotNameItsOwner() {
    AdapterCatalogue.Survey survey =
        new AdapterCatalogue.Survey(
            List.of(
                new AdapterCatalogue.Available(
                    "uart:/dev/cu.JanesHeadset", "Jane's Headset", false),
                new AdapterCatalogue.Available("uart:COM3", "CP2102", false)),
            List.of(),
            List.of());
    Connector connector =
        new Connector(
            new VirtualClock(),
            new Home(home),
            (target, unused) -> {
              throw new AssertionError("Nothing may be opened.");
            },
            () -> survey);
    assertThat(
            new String(
                BugReport.ofNoAdapter(connector, Chips.byDefault(), survey).content(), UTF_8))
        .contains("uart:COM3: CP2102")
        .doesNotContain("Jane");
  }
}
