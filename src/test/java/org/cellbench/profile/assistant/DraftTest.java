package org.cellbench.profile.assistant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.chip.TripWindow;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DraftTest {
  private static final Chip CHIP = Chips.byDefault();

  private final Map<Question, String> answers =
      new EnumMap<>(
          Map.of(Question.CHEMISTRY, "NMC", Question.CELLS, "7", Question.DISCHARGE, "20 A"));

  @Test
  void sevenNmcCellsAt20AmperesOnAMilliohm() throws InputException {
    Draft draft = draft(0.001);
    // 24 mV may trip at 20 mV, which is 19.8 A on a shunt that is 1 % high.
    assertThat(values(draft))
        .containsAllEntriesOf(
            Map.of("CELLS", "7", "DOC", "32 A", "COC", "8 A", "DSC", "96 A", "COT", "45 °C"));
    assertThat(draft.proposal().wiring().advice())
        .contains("inputs 1, 2, 3, 4, 6, 7, 8.", "VC4 and VC5");
    TripWindow over =
        CHIP.window(CHIP.map().setting("OV"), draft.profile().context()).orElseThrow();
    assertThat(over.low()).isGreaterThan(4.2);
    assertThat(over.high()).isLessThan(4.25);
  }

  @Test
  void everyPackPassesItsChecksAndEverySettingHasAReason() throws InputException {
    Random random = new Random(7);
    for (int run = 0; run < 60; run++) {
      int amps = 1 + random.nextInt(80);
      answers.put(Question.CHEMISTRY, List.of("Li-ion", "lfp", "LTO").get(run % 3));
      answers.put(Question.CELLS, 3 + random.nextInt(6) + "S");
      answers.put(Question.DISCHARGE, amps + "A");
      answers.put(
          Question.DISCHARGE_TEMPERATURE,
          (10 - random.nextInt(45)) + ".." + (30 + random.nextInt(50)) + "C");
      Draft draft = draft(0.001);
      assertThat(Finding.anyError(draft.findings())).as(answers.toString()).isFalse();
      assertThat(draft.profile().check()).allMatch(one -> one.level() == Finding.Level.NOTE);
      assertThat(draft.choices()).allMatch(choice -> choice.reason().endsWith("."));
      Field limit = CHIP.map().setting("DOC");
      assertThat(CHIP.window(limit, draft.profile().context()).orElseThrow().low())
          .isGreaterThanOrEqualTo(amps);
    }
  }

  // At least 90 mV for DOC and 22.5 mV for COC, less 1 % for the shunt.
  @ParameterizedTest
  @CsvSource({"150 A, 10 A, DOC, 0.0005", "20 A, 25 A, COC, 0.00075", "89.5 A, 10 A, DOC, 0.00075"})
  void aCurrentOutOfReachNamesTheShuntThatReachesIt(
      String discharge, String charge, String limit, double ohms) throws InputException {
    answers.put(Question.DISCHARGE, discharge);
    answers.put(Question.CHARGE, charge);
    Draft draft = draft(0.001);
    assertThat(draft.findings().get(0).isError()).isTrue();
    assertThat(draft.findings().get(0).settings()).containsExactly(limit);
    assertThat(draft.findings().get(0).remedy()).contains(Numbers.ohms(ohms));
    assertThat(draft.proposal().betterShunt()).hasValue(ohms);
    assertThat(Finding.anyError(draft(ohms).findings())).isFalse();
  }

  @Test
  void aCurrentFarUnderTheLowestStepAsksForALargerShunt() throws InputException {
    answers.put(Question.DISCHARGE, "0.5 A");
    Draft draft = draft(0.001);
    assertThat(draft.findings()).anyMatch(one -> one.problem().contains("DOC may let 5.45 A"));
    Draft better = draft(draft.proposal().betterShunt().orElseThrow());
    assertThat(better.proposal().betterShunt()).isEmpty();
    assertThat(better.findings()).noneMatch(one -> one.problem().contains("small for"));
  }

  @Test
  void theCapacityGivesTheCurrentsThatAreLeftOut() throws InputException {
    answers.put(Question.CAPACITY, "12000 mAh");
    answers.remove(Question.DISCHARGE);
    assertThat(draft(0.001).profile().notes()).contains("12 A of discharge", "6 A of charge");
    answers.put(Question.CHARGE, "1,5C");
    assertThat(draft(0.001).findings()).anyMatch(one -> one.problem().contains("1.5C"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-10 to 50 °C",
        "-10..50C",
        "-10C-50C",
        "−10 °C … +50 °C",
        "14 to 122 F",
        "-10~50 degC"
      })
  void aRangeIsReadAsTyped(String range) throws InputException {
    answers.put(Question.DISCHARGE_TEMPERATURE, range);
    assertThat(values(draft(0.001)))
        .containsAllEntriesOf(Map.of("DUT", "-10 °C", "DOT", "50 °C", "CUT", "0 °C"));
  }

  @ParameterizedTest
  @CsvSource({
    "CHEMISTRY, lead, not a known chemistry",
    "CELLS, 12, 3 to 8 cells",
    "CELLS, x, not a count",
    "DISCHARGE, 20, has no unit",
    "DISCHARGE, -5 A, out of range",
    "DISCHARGE, '', or the capacity",
    "CHARGE, 1C, needs the capacity",
    "CHARGE_TEMPERATURE, 45..0C, colder end first",
    "CHARGE_TEMPERATURE, 0..45, has no unit",
    "DISCHARGE_TEMPERATURE, -40..5C, charge temperature too"
  })
  void aBadAnswerIsExplained(Question question, String answer, String message) {
    answers.put(question, answer);
    assertThatThrownBy(() -> draft(0.001))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private Draft draft(double shunt) throws InputException {
    return Draft.of(CHIP, answers, CHIP.assumedBoard().withShunt(shunt));
  }

  private static Map<String, String> values(Draft draft) {
    return draft.choices().stream()
        .collect(Collectors.toMap(choice -> choice.field().name(), Draft.Choice::value));
  }
}
