package org.cellbench.service.chain;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.cellbench.bus.BusException;
import org.cellbench.chip.ChainSurvey;
import org.cellbench.chip.Devices;
import org.cellbench.chip.Progress;
import org.cellbench.chip.SelfTests;
import org.cellbench.chip.TestResult;
import org.cellbench.register.Finding;
import org.cellbench.service.connection.Connection;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;
import org.cellbench.units.TextTable;

/**
 * A run of a chip's self-tests.
 *
 * @param subject what was tested
 * @param results by device, and within it in the order of running
 * @param complete false if it was cancelled
 */
public record SelfTestReport(
    String subject, List<TestResult> results, Optional<ChainSurvey> chain, boolean complete) {
  public static SelfTestReport run(Connection connection, Board board, Progress progress)
      throws BusException, InputException {
    SelfTests tests =
        connection
            .driver()
            .selfTests()
            .orElseThrow(
                () ->
                    new InputException(
                        "The %s has no self-tests. `cellbench explain` says what its faults mean."
                            .formatted(connection.chip().title())));
    if (connection.balancing().running()) {
      throw new InputException(
          "Cells are being balanced, which would spoil the tests. Stop that first, under Balancing"
              + " or with `cellbench balance --stop`.");
    }
    List<TestResult> results =
        tests.run(board, progress).stream()
            .sorted(Comparator.comparingInt(TestResult::device))
            .toList();
    return new SelfTestReport(
        connection.description(), results, connection.survey(), !progress.cancelled());
  }

  public List<TestResult> with(TestResult.Verdict verdict) {
    return results.stream().filter(result -> result.verdict() == verdict).toList();
  }

  private Optional<Finding> chainBreak() {
    return chain.flatMap(ChainState::breakIn);
  }

  public boolean passed() {
    return complete && with(TestResult.Verdict.FAIL).isEmpty() && chainBreak().isEmpty();
  }

  /** "210 tests on 14 devices: 209 passed, 1 failed." */
  public String summary() {
    int skipped = with(TestResult.Verdict.SKIPPED).size();
    return "%s on %s: %s passed, %s failed%s.%s%s"
        .formatted(
            Numbers.count(results.size(), "test"),
            Numbers.count(results.stream().map(TestResult::device).distinct().count(), "device"),
            with(TestResult.Verdict.PASS).size(),
            with(TestResult.Verdict.FAIL).size(),
            skipped == 0 ? "" : ", " + skipped + " skipped",
            complete ? "" : " The run was cancelled before its end.",
            chainBreak().map(finding -> " " + finding.problem()).orElse(""));
  }

  /** The table, what each failure points to, and the summary. */
  public String text() {
    List<String> lines = new ArrayList<>(List.of("Self-tests of " + subject, ""));
    lines.add(TextTable.of(rows().stream().map(row -> row.subList(0, row.size() - 1)).toList()));
    lines.add("");
    Map<String, List<Integer>> remarks = new LinkedHashMap<>();
    for (TestResult.Verdict verdict :
        List.of(TestResult.Verdict.SKIPPED, TestResult.Verdict.FAIL)) {
      for (TestResult result : with(verdict)) {
        String remark =
            "%s %s. %s"
                .formatted(
                    result.name(),
                    verdict == TestResult.Verdict.FAIL ? "failed" : "was skipped",
                    result.advice());
        remarks.computeIfAbsent(remark, unused -> new ArrayList<>()).add(result.device() + 1);
      }
    }
    remarks.forEach((remark, numbers) -> lines.add(Devices.title(numbers) + ": " + remark));
    lines.add(summary());
    return String.join("\n", lines);
  }

  /** Refuses a name that gives no format, before a run is wasted. */
  public static void checkName(Path file) throws InputException {
    if (!endsIn(file, ".txt") && !endsIn(file, ".csv")) {
      throw new InputException(
          file + ": the name does not say which format to write. End it in .txt or .csv.");
    }
  }

  /** CSV if the file's name asks for it, else the text. */
  public byte[] content(Path file) {
    return (endsIn(file, ".csv") ? csv() : text() + "\n").getBytes(StandardCharsets.UTF_8);
  }

  private static boolean endsIn(Path file, String extension) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(extension);
  }

  private String csv() {
    StringWriter text = new StringWriter();
    CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text);
    rows().forEach(csv::writeRecord);
    // Without these rows, the table of a part of the work would read as a clean bill of health.
    chainBreak()
        .ifPresent(found -> csv.writeRecord("", "Chain", "broken", "whole", "FAIL", found.text()));
    if (!complete) {
      csv.writeRecord("", "Run", "cancelled", "complete", "FAIL", "Run the tests again.");
    }
    return text.toString();
  }

  private List<List<String>> rows() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Device", "Test", "Measured", "Limits", "Verdict", "Advice"));
    for (TestResult result : results) {
      rows.add(
          List.of(
              String.valueOf(result.device() + 1),
              result.name(),
              result.measured(),
              result.limits(),
              word(result.verdict()),
              result.advice()));
    }
    return rows;
  }

  /** A failure is in capitals, to stand out of a long column. */
  public static String word(TestResult.Verdict verdict) {
    return verdict == TestResult.Verdict.FAIL ? "FAIL" : verdict.name().toLowerCase(Locale.ROOT);
  }
}
