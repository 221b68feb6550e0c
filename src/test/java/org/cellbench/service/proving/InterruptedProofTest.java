package org.cellbench.service.proving;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.List;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Progress;
import org.cellbench.register.Finding;
import org.cellbench.service.Fixture;
import org.cellbench.service.home.Home;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A proof is broken off at each of its writes, in each way. */
class InterruptedProofTest {
  @TempDir Path folder;
  private int benches;

  /** OVDT is 5 min, so that it is shortened, and UVDT is 100 ms. */
  private Proving bench() throws BusException {
    return new Proving(home(++benches), "volts=3.8").with(0x10, 0x0C05).with(0x12, 0x0464);
  }

  private Path home(int number) {
    return folder.resolve("home" + number);
  }

  private int countWrites() throws Exception {
    Proving bench = bench();
    int[] writes = {0};
    bench.hook = write -> writes[0] += write.length > 1 ? 1 : 0;
    assertThat(bench.prove().passed()).isTrue();
    assertThat(writes[0]).isGreaterThan(30);
    return writes[0];
  }

  private static void kill(Proving bench, int nth) {
    bench.atWrite(
        nth,
        write -> {
          throw new Fixture.Kill();
        });
    assertThatThrownBy(bench::prove).isInstanceOf(Fixture.Kill.class);
    bench.hook = write -> {};
    bench.fixture.clock.sleep(Duration.ofSeconds(5));
  }

  private static void assertMended(Proving bench, String when) throws Exception {
    boolean marked = !bench.holdsItsSettings();
    List<Finding> said = bench.reconnect();
    assertThat(said).as(when).hasSize(marked ? 1 : 0);
    said.forEach(one -> assertThat(one.text()).contains("proof was interrupted", "now put back"));
    bench.assertAsFound(when);
    assertThat(bench.reconnect()).as(when).isEmpty();
  }

  @Test
  void afterAKillTheNextConnectionSaysSoAndMendsIt() throws Exception {
    for (int nth = countWrites(); nth > 0; nth--) {
      Proving bench = bench();
      kill(bench, nth);
      assertMended(bench, "killed at write " + nth);
    }
  }

  @Test
  void aKillWhileAFaultRecoversIsToldOnceAndLeavesNoJournal() throws Exception {
    Proving bench = new Proving(folder, "volts=3.8");
    boolean[] moved = {false};
    int[] readsSinceBack = {0};
    bench.hook =
        write -> {
          moved[0] |= !bench.holdsItsSettings();
          if (moved[0] && bench.holdsItsSettings() && ++readsSinceBack[0] == 10) {
            throw new Fixture.Kill();
          }
        };
    assertThatThrownBy(bench::prove).isInstanceOf(Fixture.Kill.class);
    bench.hook = write -> assertThat(write.length).isLessThan(2);

    assertThat(bench.reconnect().get(0).text()).contains("interrupted", "Nothing is left to mend");
    assertThat(folder.resolve("proofs")).isEmptyDirectory();
    bench.fixture.clock.sleep(Duration.ofSeconds(5));
    bench.assertAsFound("after its recovery delay");
  }

  @Test
  void afterAnUnplugToo() throws Exception {
    for (int nth = countWrites(); nth > 0; nth--) {
      Proving bench = bench();
      bench.atWrite(nth, write -> bench.chip.inject("unplugged", true));
      Proof proof = bench.prove();
      assertThat(proof.ending()).isEqualTo(Proof.Ending.BROKEN);
      assertThat(proof.findings()).anyMatch(one -> one.text().contains("next connection"));
      bench.fixture.clock.sleep(Duration.ofSeconds(5));
      bench.chip.inject("unplugged", false);
      assertMended(bench, "unplugged at write " + nth);
    }
  }

  @Test
  void aCancelLeavesNothingBehind() throws Exception {
    for (int nth = countWrites(); nth > 0; nth--) {
      Proving bench = bench();
      boolean[] cancelled = {false};
      bench.atWrite(nth, write -> cancelled[0] = true);
      Proof proof =
          bench.prove(
              new Progress() {
                @Override
                public void report(String step, double fraction) {}

                @Override
                public boolean cancelled() {
                  return cancelled[0];
                }
              });
      assertThat(proof.ending()).isEqualTo(Proof.Ending.CANCELLED);
      bench.assertAsFound("cancelled at write " + nth);
      assertThat(home(benches).resolve("proofs")).isEmptyDirectory();
    }
  }

  @Test
  void aKillWhileMendingIsMendedInTurn() throws Exception {
    for (int nth = 1; nth <= 3; nth++) {
      Proving bench = bench();
      kill(bench, 7);
      kill(bench, nth);
      assertMended(bench, "killed again at write " + nth);
    }
  }

  @Test
  void anotherBoardIsLeftAloneAndTheJournalWaitsForItsOwn() throws Exception {
    Proving bench = bench();
    kill(bench, 7);
    assertThat(bench.holdsItsSettings()).isFalse();

    // The same settings, but for a delay that is shorter, as the interrupted board's now is.
    bench.fixture.board = new Proving(folder, "volts=3.8").with(0x12, 0x0464).chip;
    bench.hook = write -> assertThat(write.length).isLessThan(2);
    assertThat(bench.reconnect()).isEmpty();

    bench.hook = write -> {};
    bench.fixture.board = bench.chip;
    assertMended(bench, "back in the fixture");
  }

  @Test
  void besideAnotherHostItIsToldAndNothingIsWritten() throws Exception {
    Proving bench = bench();
    kill(bench, 7);
    bench.hook = write -> assertThat(write.length).isLessThan(2);
    bench.chip.i2c().transfer(0x28, new byte[] {(byte) 0x87, 0x20}, 0);
    assertThat(bench.reconnect().get(0).text())
        .contains("proof was interrupted", "Another host", "in reset");

    bench.chip.i2c().transfer(0x28, new byte[] {(byte) 0x87, 0}, 0);
    bench.hook = write -> {};
    assertMended(bench, "once that host is held in reset");
  }

  @Test
  void aProofThatAnotherProcessIsStillRunningIsLeftAlone() throws Exception {
    Proving bench = bench();
    kill(bench, 7);
    Path killed = Home.jsonFiles(home(benches).resolve("proofs")).get(0);
    long living = ProcessHandle.current().parent().orElseThrow().pid();
    Path running = Files.move(killed, killed.resolveSibling(living + "_proof.json"));
    assertThat(bench.reconnect()).isEmpty();
    assertThat(bench.holdsItsSettings()).isFalse();

    Files.setLastModifiedTime(running, FileTime.fromMillis(86_400_000));
    assertMended(bench, "once the process's number has been given to another");
  }

  @Test
  void aLoadThatIsConnectedMeanwhileEndsIt() throws Exception {
    Proving bench = bench();
    bench.atWrite(6, write -> bench.chip.pack().setLoadAmps(2));
    Proof proof = bench.prove();

    assertThat(proof.ending()).isEqualTo(Proof.Ending.DISTURBED);
    assertThat(proof.findings().get(0).text()).contains("discharging");
    bench.assertAsFound("under a load");
  }

  @Test
  void aHostThatWakesMeanwhileEndsItWithTheLimitBack() throws Exception {
    Proving bench = bench();
    bench.atWrite(6, write -> bench.chip.inject("second-host", true));
    Proof proof = bench.prove();

    assertThat(proof.ending()).isEqualTo(Proof.Ending.BROKEN);
    assertThat(proof.findings().get(0).text()).contains("Another host");
    assertThat(bench.chip.registers()).startsWith(0x2A, 0x1E, 0xD4, 0x0D);
    assertThat(bench.chip.registers()[0x10]).isEqualTo((byte) 5);
  }

  @Test
  void aQuietHostThatWakesMeanwhileIsFoundByWhatItChanged() throws Exception {
    Proving bench = bench();
    bench.atWrite(6, write -> bench.chip.inject("quiet-host", true));
    Proof proof = bench.prove();

    assertThat(proof.passed()).isFalse();
    assertThat(proof.findings().get(0).text()).contains("CBON, CBOFF", "microcontroller");
  }

  @Test
  void aBoardThatTakesItsPlaceDuringAWaitIsNotWrittenTo() throws Exception {
    Proving bench = new Proving(folder, "volts=3.8");
    Proving other = new Proving(folder, "volts=3.8").with(0x00, 0x1E00).with(0x02, 0x0D80);
    long swapAt = bench.fixture.clock.nanos() + Duration.ofSeconds(1).toNanos();
    bench.hook =
        write -> {
          if (bench.fixture.clock.nanos() > swapAt) {
            bench.fixture.board = other.chip;
            assertThat(write.length).isLessThan(2);
          }
        };
    assertThat(bench.prove().ending()).isEqualTo(Proof.Ending.BROKEN);

    bench.hook = write -> {};
    bench.fixture.board = bench.chip;
    assertThat(bench.holdsItsSettings()).isFalse();
    assertMended(bench, "after a swap");
  }

  @Test
  void aWriteThatTheBusGarblesIsFoundAndUndone() throws Exception {
    Proving bench = new Proving(folder, "volts=3.8");
    bench.atWrite(4, write -> write[1] ^= 1);

    assertThat(bench.prove().findings().get(0).text()).contains("did not keep the OV");
    bench.assertAsFound("after a garbled write");
  }

  @Test
  void aJournalOfTheFirstVersionStillMends() throws Exception {
    Proving bench = new Proving(folder, "volts=3.8");
    Files.copy(
        Path.of("src/test/resources/saved/proof-journal-1/journal.json"),
        Files.createDirectories(folder.resolve("proofs")).resolve("journal.json"));
    bench.chip.i2c().transfer(0x28, new byte[] {0x00, (byte) 0x90, 0x1C, 0x78, 0x0C}, 0);
    bench.fixture.clock.sleep(Duration.ofSeconds(2));

    assertThat(bench.holdsItsSettings()).isFalse();
    assertMended(bench, "from a saved journal");
  }

  @Test
  void aDamagedJournalIsNamedAndStopsNothing() throws Exception {
    Proving bench = bench();
    Files.writeString(
        Files.createDirectories(home(1).resolve("proofs")).resolve("torn.json"), "{\"for");

    assertThat(bench.reconnect().get(0).text()).contains("torn.json", "cannot be read");
    assertThat(bench.prove().passed()).isTrue();
  }
}
