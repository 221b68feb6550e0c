package org.cellbench.service.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cellbench.chip.Chips;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Sample;
import org.cellbench.units.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * One run in many layouts: cells at 3.61, 3.62 and 3.63 V, a discharge of 2.5 A, and 20 s from the
 * first row to the last. In each, / ends a row and ~ stands for the three cells in volts.
 */
class LogLayoutTest {
  private static final String PLAIN = "time_s,current_A,cell1_V,cell2_V,cell3_V";

  @TempDir Path folder;
  private final List<Sample> samples = new ArrayList<>();

  static Stream<Arguments> layouts() {
    return Stream.of(
        arguments(
            "Step Index,Time,Total Time,Current(A),V1(V),V2(V),V3(V) / 1,0:00:05,0:00:05,-2.5,~ /"
                + " 2,0:00:00,0:00:25,-2.5,~",
            "not read: \"Step Index\", \"Time\""),
        arguments(
            "Step,Time(s),Date,Current(mA),V1,V2,V3 / 1,0,2025-06-01 08:00:00,-2500,~ /"
                + " 2,1,2025-06-01 08:00:20,-2500,~",
            "\"Date\" was used"),
        arguments(
            "Record,Relative Time(h:min:s.ms),Shunt(A),V1,V2,V3 / 1,0:00:00:000,-2.5,~ /"
                + " 2,0:00:20:000,-2.5,~",
            "\"Shunt(A)\" was taken for the pack's current"),
        arguments(
            "Date_Time,Test_Time(s),Step_Time(s),Current(A),Voltage(V),Aux_Voltage_1(V),Aux_Voltage_2(V),Aux_Voltage_3(V)"
                + " / 06/01/2025 08:00:00,1,1,-2.5,10.9,~ / 06/01/2025 08:00:20,21,3,-2.5,10.9,~",
            "\"Test_Time(s)\" was used"),
        arguments(
            "Test_Time,DateTime,Current,V1,V2,V3 / 0,1750000000,-2.5,~ / 20000,1750000020,-2.5,~",
            "it is in ms"),
        arguments("Test Time,Amps,V1,V2,V3 / 0d 23:59:50,-2.5,~ / 1d 00:00:10,-2.5,~", "since"),
        arguments(
            "Name,pulse / Total Time,Current,Cell Voltage A1,Cell Voltage A2,Cell Voltage B1,Real"
                + " Time, / 5.0,-2.5,~,1/2/2020 1:00:00 PM, / 25.0,-2.5,~,1/2/2020 1:00:20 PM,",
            "lettered groups"),
        arguments(
            "t_day:Time:s:3:0:1,current_in:Current"
                + " In:A:2:0:0,Current:Current:A:2:0:0,BMS_C1:BMS_C1:V:3:0:0,BMS_C2:BMS_C2:V:3:0:0,BMS_C3:BMS_C3:V:3:0:0"
                + " / 500,2.5,9,~ / 520,2.5,9,~",
            "taken as discharge"),
        arguments(
            "DateTime,Current_mA,VoltagemV_0,InternalTemp_0,VoltagemV_1,InternalTemp_1,VoltagemV_2"
                + " / 2025-06-01 08:00:00,-2500,3610,70,3620,71,3630 / 2025-06-01"
                + " 08:00:20,-2500,3610,70,3620,71,3630",
            "not read: \"InternalTemp_0\""),
        arguments(
            "timestamp,chargeCurrent (A),dischargeCurrent (A),c1,c2,c3 / 08:00:00,0,2.5,~ /"
                + " 08:00:20,,-2.5,~",
            "less \"dischargeCurrent (A)\""),
        arguments(
            "Year,Month,Day,Hour,Minute,Second,I[A/10],V1,V2,V3 / 2024,12,31,23,59,50,-25,~ /"
                + " 2025,1,1,0,0,10,-25,~",
            "joined"),
        arguments(
            "Day,Month,Year,Hour,Min,Sec,I (A),V1,V2,V3 / 31,1,25,23,59,50,-2.5,~ /"
                + " 1,2,25,0,0,10,-2.5,~",
            "joined"),
        arguments("ms_today,I (A),V1,V2,V3,erpm / 86390000,-2.5,~,0 / 10000,-2.5,~,0", "erpm"),
        arguments(
            "t (s),I (A),Aux_Voltage(V)_1,Aux_Voltage(V)_2,Aux_Voltage(V)_3,n / 0,-2.5,~,1 /"
                + " 20,-2.5,~,2",
            "not read: \"n\"."),
        arguments(
            "t (s),I (A),V1,V2,V3 / 0,-2.5,10.86,7.23,3.61 / 20,-2.5,10.86,7.23,3.61", "taps"),
        arguments(
            "08:00:00.000 -> I (A),V1,V2,V3 / 08:00:01.000 -> -2.5,~ / 08:00:21.000 -> -2.5,~",
            "since 08:00:01"),
        arguments(
            "ms=0 I=-2.5A c1=3.61 c2=3.62 c3=3.63 / ms=9 I=0A c1=3.61 c2=3.62 c3=3.63 / c2=3.6"
                + " c3=3.6 / ms=20000 I=-2.5A c1=3.61 c2=3.62 c3=3.63",
            "Line 3 was left out"),
        arguments(PLAIN + " / 0,-2.5,~ / 20,-2.5,~ / 20,-5,7.22,7.24,7.26", "row of totals"),
        arguments(PLAIN + " / 0,-2.5,~ / 20,-2.5,~ / 10,-2.5,~", "row of averages"),
        arguments(
            "t (s),I (A),V1,V2,V3 / 0,-2.5,3610,3620,3630 / 9,0,3610,3620,36 /"
                + " 20,-2.5,3610,3620,3630",
            "middle of a number"),
        arguments("H,M,S,I (0.01A),V1,V2,V3 / 9,5,0,-250,~ / 9,5,20,-250,~", "joined"),
        arguments(
            "millis,I (A),c1,c2,c3,c4,c5 / 0,-2.5,3610,0,2,3620,3630 /"
                + " 20000,-2.5,3610,0,0,3620,3630",
            "unused inputs"),
        arguments(
            "millis,I (A),c1,c2,c3,c4 / 0,-2.5,36100,36200,36300,65535 /"
                + " 20000,-2.5,36100,36200,36300,65535",
            "read in 100uV"),
        arguments("t (s),I (A),VC1,VC2,VC8 / 0,-2.5,~ / 20,-2.5,~", "numbered 1, 2, 8"),
        arguments(
            "t (s),I (A),U0,U1,U2,U3 / 0,-2.5,0,3.61,7.23,10.86 / 20,-2.5,0,3.61,7.23,10.86",
            "taps"),
        arguments(
            "t (s),I (A),tap1,tap2,tap3 / 0,-2.5,3610,7230,10860 / 20,-2.5,3610,7230,10860",
            "taps"),
        arguments(
            "t (s),I (A),Tap1,Tap2,Tap3,C1,C2,C3 / 0,-2.5,3.6,7.2,10.9,~ / 20,-2.5,3.6,7.2,10.9,~",
            "not read: \"Tap1\""),
        arguments(
            "Booting v1.2 / stamp,I (A),ain0,ain1,ain2,relay1,relay2 / 08:00:00,-2.5,~,1,1 /"
                + " 08:00:20,-2.5,~,1,2",
            "were taken for the cells"),
        arguments(
            "Time,Current,Cell 1,Cell 2,Cell 3,Pack voltage / ms,mA,V,V,V,V / 0,-2500,~,oops /"
                + " 20000,-2500,~,1.2.3",
            "2 values could not be read"),
        arguments(
            "time_s  current_A  v1  v2  v3 / 0  -2.5  3.61 3.62 3.63 / # rest / 20  -2.5  3.61 3.62"
                + " 3.63 / 7",
            "Line 5 was left out"),
        arguments("ts,mA,V1,V2,V3 / 1750000000000,-2500,~ / 1750000020000,-2500,~", "since"),
        arguments("s,I_in (A),I_out (A),V1,V2,V3 / 0,0,2.5,~ / 20,0,2.5,~", "less \"I_out (A)\""),
        arguments(PLAIN + ",Status / 0,2.5,~,CC_Chg / 20,2.5,~,CC_DChg", "taken from \"Status\""),
        arguments(
            "t (s),I (A),V1,V2,V3,V4 / 0,-2.5,~,10.86 / 20,-2.5,~,10.86", "sum of the others"),
        arguments(
            "t (s),I (A),V0,V1,V2,V3 / 0,-2.5,10.86,~ / 20,-2.5,10.86,~", "sum of the others"),
        arguments(PLAIN + ",T / 0,-2.5,~,21 / 9,0,~,22 / 20,-2.5,~,-127", "\"-127\" in line 4"),
        arguments(
            "$B," + PLAIN + " / $B,0,-2.5,~ / $G,5,1,2,3,4 / $B,20,-2.5,~", "Line 3 was left out"),
        arguments(
            "8:00:00.1 -> Cell 1: 3.61 V Cell 2: 3.62 V Cell 3: 3.63 V I: -2.5 A / 8:00:20.1 ->"
                + " Cell 1: 3.61 V Cell 2: 3.62 V Cell 3: 3.63 V I: -2.5 A",
            "since 8:00:00.1"),
        arguments(
            "{'ms': 0, 'amps': -2.5, 'cells': [~], 'id': 'a'} / {'ms': 20000, 'amps': -2.5,"
                + " 'cells': [~], 'id': 'a'}",
            "not read: \"id\""),
        arguments(
            "ms=0;I=-2,5A;c1=3,61;c2=3,62;c3=3,63;n=1 /"
                + " ms=20000;I=-2,5A;c1=3,61;c2=3,62;c3=3,63;n=2",
            "not read: \"n\""),
        arguments(PLAIN + " / 0,-2.5,~ / 62,3.63 / 20,-2.5,~", "Line 3 was left out"),
        arguments(PLAIN + " / 0,-2.5,~ / 5,-2.5,3.610,-2.5,~ / 20,-2.5,~", "Line 3 was left out"),
        arguments(PLAIN + " / 100,-2.5,~ / 0,-2.5,~ / 120,-2.5,~", "Line 3 was left out"),
        arguments(
            PLAIN + " / 0,-2.5,~ / 510,-2.5,~ / 15,-2.5,~ / 20,-2.5,~", "Line 3 was left out"),
        arguments(PLAIN + " / -1,0,0,0,0 / 0,-2.5,~ / 20,-2.5,~", "every cell reads 0 V"),
        arguments(
            PLAIN + " / 0,-2.5,~ / 20,-2.5,~ / Total,-5,7.2,7.2,7.3 / ,-2.5,~", "2 rows of 4"),
        arguments(PLAIN + " / 20,-2.5,~ / 9,0,~ / 5,0,~ / 0,1,3.1,3.1,3.1", "newest first"),
        arguments(PLAIN + " / 20,-2.5,~ / 9,0,~ / 0,0,~ / Mean,1,~", "Line 5 was left out"),
        arguments(
            "seen,I (A),V1,V2,V3 / 00:00:10,-2.5,~ / 00:00:05,0,~ / 23:59:55,0,~ / 23:59:50,0,~",
            "since 23:59:50"),
        arguments(
            "Date,Time,Current,V1,V2,V3 / ,,A,V,V,V / 2/3/2026,0:00:10,-2.5,~ /"
                + " 2/3/2026,0:00:05,0,~ / 2/3/2026,0:00:01,0,~ / 1/3/2026,23:59:50,0,~",
            "newest first"),
        arguments(
            "Step time (s),Total time (s),I (A),V1,V2,V3 / 20,0,0,~ / 10,10,0,~ / 0,20,-2.5,~",
            "not read: \"Step"),
        arguments(PLAIN + ",Direction / 0,2.5,~,in / 20,2.5,~,out", "taken from \"Direction\""),
        arguments(
            "seen,I (A),V1,V2,V3 / ----,-,-,-,- / 08:00:00,-2.5,~ / 08:00:20,-2.5,~",
            "Line 2 was left out"),
        arguments(PLAIN + " / 0,#DIV/0!,~ / 20,-2.5,~", "\"#DIV/0!\" in line 2"),
        arguments(
            PLAIN + ",DFET,Remark / 0,-2.5,~,maybe,hot, then cold / 20,-2.5,~,1,", "\"maybe\""));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("layouts")
  void isGuessedAndTheGuessIsSaid(String text, String note) throws Exception {
    assertThat(String.join(" ", read(text, List.of()))).contains(note);
    assertTheRun();
    assertThat(LogReader.isLog(folder.resolve("log.csv"))).isTrue();
  }

  static Stream<String> refused() {
    return Stream.of(
        "Time,I (A),V1,V2,V3 / 0,-2.5,~ / 20,-2.5,~",
        "tick,I (A),V1,V2,V3 / 0,-2.5,~ / 20000,-2.5,~",
        "ts,I (A),V1,V2,V3 / 0,-2.5,~ / 20000,-2.5,~",
        "n,I (A),V1,V2,V3 / 20,-2.5,~ / 10,0,~ / 0,0,~",
        "I (A),V1,V2,V3" + " / -2.5,~".repeat(21),
        PLAIN + " / 0,0,~ / 4,0,~ / 8,0,~ / 0,0,~ / 4,0,~ / 8,-2.5,~",
        "time_s,I (mA),V1,V2,V3" + " / 0,200,~".repeat(1100) + " / 20,63036,~",
        "time_s,I (A),V1,V2,V3 / 0,0.20,~ / 20,652.86,~",
        "time_s,I (A),V1 (mV),V2 (mV),V3 (mV) / 0,-2.5,~ / 20,-2.5,~",
        "time_s,I (mA),V1,V2,V3 / 0,0,~ / 20,4294964796,~",
        "time_s,I (A),adc1,adc2,adc3 / 0,-2.5,3610,3620,3630 / 20,-2.5,3610,3620,3630",
        "time_s,current,V1,V2,V3 / 0,-2500,~ / 20,-2500,~",
        "time_s,I (A),low,$mid,höch / 0,-2.5,~ / 20,-2.5,~",
        "time_s,I (A),x1,x2,x3,y1,y2,y3 / 0,-2.5,~,3.1,3.1,3.1 / 20,-2.5,~,3.1,3.1,3.1",
        "time_s,I (A),V1,V2,V3,C1,C2,C3 / 0,-2.5,~,3.1,3.1,3.1 / 20,-2.5,~,3.1,3.1,3.1",
        "time_s,I (A),V1,V2,V3,V4 / 0,-2.5,~,3.3 / 20,-2.5,~,3.3",
        PLAIN + " / 0,-2.5,3610,3620,3630 / 20,-2.5,3610,3620,3630");
  }

  @ParameterizedTest
  @MethodSource("refused")
  void theFirstOptionsOfARefusalMendIt(String text) throws Exception {
    String message =
        catchThrowableOfType(InputException.class, () -> read(text, List.of())).getMessage();
    List<String> options =
        Pattern.compile("--column \"([^\"$]+)\"")
            .matcher(message.split("\" or --", -1)[0] + '"')
            .results()
            .map(match -> match.group(1))
            .toList();
    read(text, options);
    assertTheRun();
  }

  @Test
  void aChoiceOutranksEveryGuess() throws Exception {
    read(
        "time_s,n,current_A,draw,cell1_V,Z 10 (V),Z 9 (V),Z 8 (V),T /"
            + " 7,0,9,25,3.3,36300,36200,36100,50 / 8,2,9,25,3.3,36300,36200,36100,50",
        List.of("TIME=n@10s", "current=DRAW@-0.1A", "cells=z *@100uV", "xt2=#9@F"));
    assertTheRun();
    assertThat(sensors()).isEqualTo(Map.of("XT2", Reading.of(10)));
  }

  @Test
  void aColumnThatIsNamedAgainTakesTheLaterUnit() throws Exception {
    read("n,I (A),V1,V2,V3 / 0,-2.5,~ / 20000,-2.5,~", List.of("time=n", "time=n@ms"));
    assertTheRun();
  }

  @Test
  void aTableWithNoHeaderIsNamedByPlace() throws Exception {
    read(
        "0,2.5,~ / 20,2.5,~",
        List.of("time=#1@s", "discharge=#2@A", "cells=#3", "cells=#4", "cells=#5"));
    assertTheRun();
  }

  @Test
  void aBadChoiceSaysWhatWouldDo() {
    String text = PLAIN + " / 0,-2.5,~";
    assertThatThrownBy(() -> read(text, List.of("volts=V*"))).hasMessageContaining("The roles are");
    assertThatThrownBy(() -> read(text, List.of("cells=V*@mA"))).hasMessageContaining("V, mV");
    assertThatThrownBy(() -> read(text, List.of("xt1=T")))
        .hasMessageContaining("headings are \"time_s\"");
    assertThatThrownBy(() -> read(text, List.of("time=cell*_V"))).hasMessageContaining("only one");
  }

  @Test
  void onlyThePacksSensorsAreHeldAgainstAProfile() throws Exception {
    String notes =
        String.join(
            " ",
            read(
                PLAIN
                    + ",Tmin,Cell temp 2 (°C),Motor temp (°C),Ambient_C,ΔT (°C),Temp diff"
                    + " (C),NTC3,NTC4 / 0,-2.5,~,21,23,95,-9,-2,2,-40,231",
                List.of()));
    assertThat(sensors()).isEqualTo(Map.of("TMIN", Reading.of(21), "CELL_TEMP_2", Reading.of(23)));
    assertThat(notes)
        .contains("\"Motor temp (°C)\", \"Ambient_C\" were not", "sensors=NTC4@0.1C", "no probe");
  }

  @Test
  void aCellThatComesAliveAfterTheFirstRowsIsNotLeftOutSilently() throws Exception {
    StringBuilder text = new StringBuilder(PLAIN + ",cell4_V");
    for (int row = 0; row < 1100; row++) {
      text.append(" / ").append(row).append(",0,~,").append(row < 1050 ? "0" : "3.5");
    }
    assertThat(read(text.toString(), List.of())).anyMatch(note -> note.contains("from line 1052"));
  }

  @Test
  void aStepGivesItsSignOnlyToACurrentThatMostlyLacksIt() throws Exception {
    String header = PLAIN + ",Step Type";
    read(header + " / 0,1,~,CC Chg / 1,2,~,CC DChg / 2,3,~,CC DChg", List.of());
    assertThat(currents()).containsExactly(1.0, -2.0, -3.0);
    read(header + " / 0,-1,~,CC Chg / 1,2,~,CC DChg", List.of());
    assertThat(currents()).containsExactly(1.0, -2.0);
    read(header + " / 0,1,~,DCHG / 1,-2,~,DCHG / 2,-3,~,DCHG", List.of());
    assertThat(currents()).containsExactly(1.0, -2.0, -3.0);
    read(header + " / 0,2,~,DCHG", List.of("ignore=Step Type"));
    assertThat(currents()).containsExactly(2.0);
  }

  @Test
  void aChargeThatEmptiesThePackIsPointedOut() throws Exception {
    assertThat(read(PLAIN + " / 0,2.5,~ / 900,2.5,3.2,3.2,3.2", List.of()))
        .anyMatch(note -> note.contains("--column \"current=current_A@-1A\""));
  }

  @Test
  void aCurrentThatMayHaveLostItsSignIsReadAsTheUserSays() throws Exception {
    String header = "time_s,I (mA),V1,V2,V3 / 0,0,~ / ";
    assertThatThrownBy(() -> read(header + "1,65336,~", List.of("current=I@mA")))
        .hasMessageContaining("65.336 A may be -0.2 A");
    read(header + "1,65336,~", List.of("current=I@mA no wrap"));
    assertThat(currents()).containsExactly(0.0, 65.336);
    assertThatThrownBy(() -> read(header + "1,45536,~", List.of())).hasMessageContaining("-20 A");
    assertThat(read(header + "1,45536,3.7,3.7,3.7", List.of()))
        .anyMatch(note -> note.contains("-20 A"));
    assertThatThrownBy(() -> read(header + "1,65500,~", List.of()))
        .hasMessageContaining("-0.036 A");
    assertThat(read(header + "1,62000,~", List.of())).isEmpty();
    assertThat(read(header + "1,32501,~ / 2,65336,~", List.of())).isEmpty();
  }

  @Test
  void cellsThatMayBeCountsNeedTheirUnit() throws Exception {
    String header = "time_s,I (A),c1,c2,c3";
    Map.of(
            header + " / 0,0,1805,1810,1815",
            "would have 1.81 V",
            header + " / 0,0,739,741,743",
            "no usual unit",
            header + " / 0,0,369,370,371",
            "fit 10 bits",
            header + " / s,A,counts,counts,counts / 0,0,3080,3088,3097",
            "header suggests",
            header + ",Pack (V) / 0,0,3080,3088,3097,10.86",
            "do not add up")
        .forEach(
            (text, why) ->
                assertThatThrownBy(() -> read(text, List.of()))
                    .hasMessageContainingAll("ADC's counts", why, "--column \"cells=c*@"));
    read(header + " / 0,0,1805,1810,1815 / 20,-2.5,1805,1810,1815", List.of("cells=c*@2mV"));
    assertTheRun();
  }

  @Test
  void onlyALone85DegreesIsTakenForAProbesPowerUp() throws Exception {
    String header = PLAIN + ",Temp (C)";
    assertThat(read(header + " / 0,0,~,85.00 / 1,0,~,21 / 2,0,~,85 / 3,0,~,22", List.of()))
        .singleElement()
        .asString()
        .contains("2 lone readings", "line 2");
    assertThat(temperatures()).containsExactly(21.0, 22.0);
    assertThat(read(header + " / 0,0,~,21 / 1,0,~,85 / 2,0,~,85", List.of()))
        .anyMatch(note -> note.contains("taken as real"));
    assertThat(temperatures()).containsExactly(21.0, 85.0, 85.0);
    read(header + " / 0,0,~,85 / 1,0,~, / 2,0,~,21", List.of());
    assertThat(temperatures()).containsExactly(21.0);
    assertThat(read(header + " / 0,0,~,80 / 1,0,~,85 / 2,0,~,83", List.of())).isEmpty();
  }

  @Test
  void frostThatLostItsSignIsPointedOut() throws Exception {
    String text = PLAIN + ",Temp (C) / 0,0,~,1.5 / 1,0,~,6548.6";
    assertThat(read(text, List.of()))
        .anyMatch(note -> note.contains("may be -5 °C") && note.contains("@C wrap 6553.6"));
    read(text, List.of("sensors=Temp@C wrap 6553.6"));
    assertThat(temperatures()).containsExactly(1.5, -5.0);
  }

  @Test
  void aLogThatRunsNewestFirstIsHeldOnlyUpToItsLimit() throws Exception {
    var stack = new RowStack();
    var row = new Table.Row(1, List.of("x".repeat(50_000)), false);
    for (int i = 0; i < 1600; i++) {
      stack.push(row);
    }
    assertThatThrownBy(() -> stack.push(row)).hasMessageContaining("Sort it by time");
  }

  private List<Double> temperatures() {
    return samples.stream()
        .flatMap(sample -> sample.devices().get(0).temperatures().values().stream())
        .filter(Reading::good)
        .map(Reading::value)
        .toList();
  }

  private List<Double> currents() {
    return samples.stream().map(sample -> sample.current().value()).toList();
  }

  @Test
  void manyUnreadableRowsStopTheReading() {
    String text = PLAIN + " / 0,0,~".repeat(50) + " / 1,0,3610,3620,3630".repeat(10);
    assertThatThrownBy(() -> read(text, List.of())).hasMessageContainingAll("line 52", "--column");
  }

  @Test
  void settingsAreNoLog() throws Exception {
    for (String text :
        List.of(
            "{\n\"CELLS\": 4,\n\"OV\": 4.2\n}\n",
            "Address,Value\n0,42\n1,30\n2,212\n",
            "uint8_t a[] = {\n1, 2, 3, 4,\n5, 3, 2, 1,\n};\n",
            "Time [s],Packet ID,Address,Data\n0.1,0,40,3\n0.2,1,40,4\n")) {
      assertThat(LogReader.isLog(Files.writeString(folder.resolve("a.csv"), text)))
          .as(text)
          .isFalse();
    }
  }

  private Map<String, Reading> sensors() {
    return samples.get(0).devices().get(0).temperatures();
  }

  private void assertTheRun() {
    Sample last = samples.get(samples.size() - 1);
    assertThat(last.time() - samples.get(0).time()).isCloseTo(20, within(1e-9));
    assertThat(last.current()).isEqualTo(Reading.of(-2.5));
    assertThat(last.cells()).containsExactly(Reading.of(3.61), Reading.of(3.62), Reading.of(3.63));
  }

  private List<String> read(String text, List<String> columns) throws Exception {
    samples.clear();
    String whole = text.replace(" / ", "\n").replace("~", "3.61,3.62,3.63") + "\n";
    return LogReader.read(
        Files.writeString(folder.resolve("log.csv"), whole),
        LogOptions.of(Chips.byDefault()).forPackOf(3).withColumns(ColumnChoice.parse(columns)),
        samples::add);
  }
}
