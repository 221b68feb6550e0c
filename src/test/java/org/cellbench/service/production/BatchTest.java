package org.cellbench.service.production;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.zip.CRC32;
import org.cellbench.bridge.linux.EmulatedKernel;
import org.cellbench.bus.BusException;
import org.cellbench.chip.Chips;
import org.cellbench.chip.Progress;
import org.cellbench.profile.Profile;
import org.cellbench.profile.ProfileEdits;
import org.cellbench.profile.format.ProfileFiles;
import org.cellbench.service.Fixture;
import org.cellbench.service.programming.Plan;
import org.cellbench.service.programming.Programmer;
import org.cellbench.service.programming.SerialLedger;
import org.cellbench.service.programming.SerialNumber;
import org.cellbench.service.programming.UserBytes;
import org.cellbench.service.registers.WriteReport;
import org.cellbench.units.InputException;
import org.cellbench.virtual.isl94202.VirtualIsl94202;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchTest {
  @TempDir Path folder;
  private Fixture fixture;
  private Profile profile;
  private Path record;

  /**
   * Puts each board in after a pause, leaves it in for a while when it is done, and takes it out.
   */
  private class Hands implements Batch.Operator {
    final List<BoardResult> results = new ArrayList<>();
    private final Deque<VirtualIsl94202> waiting;
    private boolean finished;
    private int polls;

    Hands(VirtualIsl94202... boards) {
      waiting = new ArrayDeque<>(List.of(boards));
      fixture.board = null;
    }

    @Override
    public void awaitingBoard(String trouble) {
      if (fixture.board == null && ++polls % 2 == 0) {
        fixture.board = waiting.poll();
      }
    }

    @Override
    public void finished(BoardResult result) {
      results.add(result);
      finished = true;
      polls = 0;
    }

    @Override
    public boolean cancelled() {
      if (finished && ++polls == 30) {
        fixture.board = null;
        finished = false;
      }
      return fixture.board == null && waiting.isEmpty();
    }

    @Override
    public boolean swapsVirtualBoard() {
      throw new AssertionError("These boards are taken away by hand");
    }

    @Override
    public void report(String step, double fraction) {}
  }

  @BeforeEach
  void setUp() throws InputException {
    fixture = new Fixture(folder.resolve("home"));
    record = folder.resolve("record.csv");
    profile = ProfileFiles.shipped(Chips.byDefault(), "isl94202-lifepo4-8s.json");
  }

  private List<String> run(String firstSerial, boolean overwrite, Hands hands) throws Exception {
    Batch.Order order =
        new Batch.Order(
            profile,
            Optional.of(SerialNumber.parse(firstSerial)),
            overwrite,
            record,
            OptionalInt.empty(),
            false);
    new Batch(fixture.connector, fixture.target, entry -> {}, order).run(hands);
    return hands.results.stream()
        .map(one -> one.word() + one.serial().map(serial -> " " + serial).orElse(""))
        .toList();
  }

  private List<String> run(String firstSerial, VirtualIsl94202... boards) throws Exception {
    return run(firstSerial, false, new Hands(boards));
  }

  private VirtualIsl94202 good() {
    return fixture.newBoard("volts=3.3");
  }

  @Test
  void programsNumbersAndRecordsEachBoardOnce() throws Exception {
    profile = profile.withText("=1+1", "");
    VirtualIsl94202 first = good();
    VirtualIsl94202 miswired = fixture.newBoard("cells=4");
    VirtualIsl94202 last = good();

    assertThat(run("a099", first, miswired, last, first))
        .containsExactly("pass A099", "fail", "pass A100", "pass A099");

    assertThat(last.eeprom()).startsWith(profile.image().bytes());
    assertThat(Fixture.userText(last)).isEqualTo("A100....");
    assertThat(miswired.pageCommits()).isZero();
    List<String> rows = Files.readAllLines(record);
    CRC32 crc = new CRC32();
    crc.update(last.eeprom(), 0, 0x4C);
    assertThat(rows).hasSize(5);
    assertThat(rows.get(1))
        .matches(
            "\\d{4}-.*Z,A099,0x%08X,(3\\.(299|30[01]),){8}pass,'=1\\+1,mcp2221,.*"
                .formatted(crc.getValue()));
    assertThat(rows.get(2)).contains(",fail,", "4 cells");
  }

  @Test
  void behindTheKernelsDriverAnEmptyFixtureDoesNotJamTheAdapter() throws Exception {
    fixture.reachThrough(EmulatedKernel::mcp2221Rig);
    Hands hands =
        new Hands(good(), good()) {
          private int looks;

          @Override
          public void awaitingBoard(String trouble) {
            assertThat(++looks).as("looks for a board").isLessThan(20);
            super.awaitingBoard(trouble);
          }
        };
    assertThat(run("1", false, hands)).containsExactly("pass 1", "pass 2");
  }

  /** The delays are far longer than a board stays in the fixture. */
  @ParameterizedTest
  @CsvSource({
    "volts=2.85, UV, 2.9 V, UVR, 3.1 V, under UV",
    "volts=3.5, OV, 3.45 V, OVR, 3.3 V, above OV",
    "volts=3.3&temperature=40, COT, 35 C, COTR, 30 C, hotter than COT",
    "volts=3.3&temperature=40, DOT, 35 C, DOTR, 30 C, hotter than DOT",
    "volts=3.3&temperature=5, CUT, 10 C, CUTR, 15 C, colder than CUT",
    "volts=3.3&temperature=5, DUT, 10 C, DUTR, 15 C, colder than DUT",
    "volts=3.3&temperature=44, IOT, 40 C, IOTR, 35 C, hotter than IOT"
  })
  void aReadingPastALimitFailsBeforeItsFlagIsUp(
      String pack, String limit, String at, String recovery, String back, String why)
      throws Exception {
    for (String[] edit :
        new String[][] {{limit, at}, {recovery, back}, {"OVDT", "60 s"}, {"UVDT", "60 s"}}) {
      profile = ProfileEdits.set(profile, profile.chip().map().setting(edit[0]), edit[1]).profile();
    }
    Hands hands = new Hands(fixture.newBoard(pack));
    run("1", false, hands);
    assertThat(hands.results)
        .singleElement()
        .satisfies(result -> assertThat(result.message()).contains(why))
        .matches(result -> !result.passed());
  }

  /** The cell passes every check before the write, and moves as the chip is handed back. */
  @ParameterizedTest
  @CsvSource({
    "3.95, above OVLO",
    "1.9, under UVLO",
    "2.2, under SLV",
    "2.7, past CBMAXDV",
  })
  void aCellThatHasMovedPastALockoutOrTheSpreadFailsTheBoard(double volts, String why)
      throws Exception {
    VirtualIsl94202 board = good();
    Hands hands =
        new Hands(board) {
          @Override
          public void report(String step, double fraction) {
            if (step.equals("Handing the chip back") && fraction == 1) {
              board.pack().setRestingVolts(0, volts);
            }
          }
        };
    run("1", false, hands);
    assertThat(hands.results)
        .singleElement()
        .satisfies(result -> assertThat(result.message()).contains(why))
        .matches(result -> !result.passed());
  }

  @ParameterizedTest
  @CsvSource({"3.95, OVLO", "1.9, UVLO"})
  void aBoardThatIsPastALockoutAlreadyIsNotWritten(double volts, String limit) throws Exception {
    VirtualIsl94202 board = fixture.newBoard("volts=" + volts);
    byte[] before = board.eeprom();
    Hands hands = new Hands(board);
    assertThat(run("1", false, hands)).containsExactly("fail");
    assertThat(hands.results.get(0).message()).contains(limit);
    assertThat(board.eeprom()).isEqualTo(before);
    assertThat(board.psdEverRaised()).isFalse();
  }

  @Test
  void aLimitThatIsOffFailsNoBoard() throws Exception {
    for (String limit : List.of("CUT", "CUTR", "DUT", "DUTR")) {
      profile = ProfileEdits.set(profile, profile.chip().map().setting(limit), "off").profile();
    }
    assertThat(run("1", fixture.newBoard("volts=3.3&temperature=-25"))).containsExactly("pass 1");
  }

  @Test
  void aDamagedJournalIsNamedInTheRecordAndFailsNoBoard() throws Exception {
    Path journals = Files.createDirectories(fixture.connector.home().journals());
    Files.writeString(journals.resolve("torn.json"), "{");
    assertThat(run("1", false, new Hands(good()))).containsExactly("pass 1");
    assertThat(folder.resolve("record.csv")).content().contains("torn.json is damaged");
  }

  @Test
  void aGlitchIsNotANewBoard() throws Exception {
    Hands hands = new Hands(good());
    int[] transfers = {0};
    fixture.hook =
        write -> {
          if (!hands.results.isEmpty() && transfers[0]++ % 4 != 0) {
            throw BusException.addressNack(0x28);
          }
        };
    assertThat(run("1", false, hands)).containsExactly("pass 1");
  }

  @Test
  void otherDataInTheUserEepromGoesOnlyIfAllowed() throws Exception {
    VirtualIsl94202 board = good();
    fixture.board = board;
    Programmer programmer = new Programmer(fixture.connect());
    programmer.run(
        programmer.planUser(UserBytes.ofText("cal:1.02"), Progress.NONE), false, Progress.NONE);

    assertThat(run("1", board)).containsExactly("fail");
    assertThat(Fixture.userText(board)).isEqualTo("cal:1.02");
    assertThat(run("1", true, new Hands(board))).containsExactly("pass 1");
  }

  @Test
  void aProgrammedBoardWithAFaultStillFails() throws Exception {
    VirtualIsl94202 board = good();
    run("1", board);
    board.inject("shorted-thermistor", true);
    assertThat(run("1", board)).containsExactly("fail 1");
  }

  @Test
  void aBoardPulledOutWhileItIsWrittenFailsAndCanComeBack() throws Exception {
    VirtualIsl94202 board = good();
    fixture.hook =
        write -> {
          if (board.pageCommits() == 3) {
            fixture.board = null;
            fixture.hook = later -> {};
          }
        };
    assertThat(run("1", board, board)).containsExactly("fail 1", "pass 2");
    assertThat(board.eeprom()).startsWith(profile.image().bytes());
    assertThat(Fixture.runningState(board)).isEqualTo(profile.image() + " / 00 00 00");
  }

  @Test
  void cancellingPutsTheBoardBack() throws Exception {
    VirtualIsl94202 board = good();
    byte[] before = board.eeprom();
    Hands hands =
        new Hands(board) {
          @Override
          public boolean cancelled() {
            return board.pageCommits() > 2;
          }
        };
    assertThat(run("1", false, hands)).containsExactly("fail 1");
    assertThat(board.eeprom()).isEqualTo(before);
  }

  @Test
  void noKillRepeatsASerialNumber() throws Exception {
    profile =
        ProfileEdits.set(
                Profile.factory(profile.chip()), profile.chip().map().setting("CELLS"), "8")
            .profile();
    List<String> carried = new ArrayList<>();
    boolean killed = true;
    for (int nth = 1; killed; nth++) {
      VirtualIsl94202 board = good();
      fixture.atWrite(
          nth,
          write -> {
            throw new Fixture.Kill();
          });
      try {
        run("10000001", board);
        killed = false;
      } catch (Fixture.Kill kill) {
        // Not even the record survives.
        Files.delete(record);
        fixture.hook = write -> {};
        assertThat(run("10000001", board))
            .as("write %d", nth)
            .singleElement()
            .asString()
            .startsWith("pass");
      }
      assertThat(Fixture.runningState(board))
          .as("write %d", nth)
          .isEqualTo(profile.image() + " / 00 00 00");
      carried.add(Fixture.userText(board));
    }
    assertThat(carried)
        .hasSizeGreaterThan(15)
        .doesNotHaveDuplicates()
        .allMatch(text -> text.matches("1\\d{7}"));
  }

  @Test
  void stationsThatShareAFolderShareNoNumber() throws Exception {
    Callable<List<Long>> station =
        () -> {
          SerialLedger ledger = new SerialLedger(fixture.connector.home(), false, List.of());
          List<Long> taken = new ArrayList<>();
          for (int i = 0; i < 25; i++) {
            taken.add(ledger.take(SerialNumber.parse("1")).number());
          }
          return taken;
        };
    ExecutorService threads = Executors.newFixedThreadPool(4);
    List<Long> all = new ArrayList<>();
    for (Future<List<Long>> taken : threads.invokeAll(Collections.nCopies(4, station))) {
      all.addAll(taken.get());
    }
    threads.shutdown();
    assertThat(all).hasSize(100).doesNotHaveDuplicates();
  }

  @Test
  void aTornRecordFromAnotherComputerIsContinued() throws Exception {
    run("A01", good());
    Files.writeString(record, "2026-01-01T00:00:00Z,A2,0x0,\"torn", StandardOpenOption.APPEND);
    fixture = new Fixture(folder.resolve("other home"));
    assertThat(run("A01", good())).containsExactly("pass A03");
    assertThat(Files.readAllLines(record)).hasSize(4);
  }

  @Test
  void stopsBeforeItWouldDoHarm() throws Exception {
    VirtualIsl94202 second = good();
    assertThatThrownBy(() -> run("AAAAAAA9", good(), second))
        .hasMessageContaining("AAAAAAA10 does not fit");
    assertThat(second.pageCommits()).isZero();

    Files.writeString(record, "my own table\n");
    assertThatThrownBy(() -> run("1", good())).hasMessageContaining("not a batch record");
    assertThat(record).hasContent("my own table");
  }

  @Test
  void aNumberTypedByHandIsSpentToo() throws Exception {
    for (WriteReport.Outcome expected :
        List.of(WriteReport.Outcome.DONE, WriteReport.Outcome.REFUSED)) {
      fixture.board = good();
      Programmer programmer = new Programmer(fixture.connect());
      Plan plan = programmer.planUser(UserBytes.ofText("A01"), Progress.NONE);
      assertThat(programmer.run(plan, false, Progress.NONE).outcome()).isEqualTo(expected);
    }
    assertThat(run("A01", good())).containsExactly("pass A02");
  }
}
