package org.cellbench.chip.max17843;

import static org.cellbench.chip.max17843.Settings.ADCSELECT;
import static org.cellbench.chip.max17843.Settings.OVSAMPL;
import static org.cellbench.chip.max17843.StatusRegisters.ADCTSTEN;
import static org.cellbench.chip.max17843.StatusRegisters.ALRTTEMP;
import static org.cellbench.chip.max17843.StatusRegisters.CELLEN;
import static org.cellbench.chip.max17843.StatusRegisters.ROMCRC;
import static org.cellbench.chip.max17843.StatusRegisters.TOTAL;
import static org.cellbench.chip.max17843.StatusRegisters.VBLOCK;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellbench.bus.BusException;
import org.cellbench.chip.TestResult;
import org.cellbench.units.Numbers;

/** Tests of the references, the two ADCs and the arithmetic behind them. */
final class ConverterChecks {
  private static final int ALTREF = 1;
  private static final int SUPPLY = 2;
  private static final int AMPLIFIER = 3;
  private static final int ZERO = 4;
  private static final int FULL = 5;
  private static final int DIE = DieSensor.SELECT;

  private static final double ALTREF_LOWEST_VOLTS = Scales.cellVolts(0x3EF8 >> 2, false);
  private static final double ALTREF_HIGHEST_VOLTS = Scales.cellVolts(0x4034 >> 2, false);
  private static final double BLOCK_ERROR_VOLTS = 0.110;

  /** TOTAL drops two bits of each cell. */
  private static final double TRUNCATION_VOLTS = 0.0013;

  /** ADCTEST1A, 1B, 2A and 2B. Between them, the two sets turn every bit of a result over. */
  private static final int[][] TEST_DATA = {
    {0x555, 0x556, 0x552, 0x55B}, {0xAAA, 0xAA9, 0xAAD, 0xAA4}
  };

  /** Table 46: the bits of C0 to D4 that the ROM's CRC covers. */
  private static final int[] CALIBRATION_MASKS = {
    0x003F, 0x007F, 0x001F, 0x0FFF, 0xFFFF, 0x3F00, 0, 0x3F3F, 0x003F, 0x3FFF, 0x000F, 0, 0, 0, 0,
    0x007F, 0x3FFF, 0x00FF, 0x3F00, 0x3F3F, 0x003F
  };

  static final List<SelfTest> ALL =
      List.of(
          new SelfTest(
              "Reference",
              probe ->
                  reference(
                      probe,
                      0,
                      "Every voltage is read wrongly: the reference has drifted, or, if it is far"
                          + " out, a multiplexer switch is shorted. Replace the device.")),
          new SelfTest(
              "Second ADC",
              probe ->
                  reference(
                      probe,
                      1,
                      "If the reference passed, ADC2 is faulty and cannot check ADC1. Replace the"
                          + " device.")),
          new SelfTest("VAA on ADC1", ConverterChecks::supply),
          new SelfTest("VAA on ADC2", ConverterChecks::supplyOnSecondAdc),
          new SelfTest("Amplifier offset", ConverterChecks::amplifier),
          new SelfTest(
              "Zero scale",
              probe ->
                  scaleEnd(
                      probe,
                      ZERO,
                      0x0000,
                      0x0000,
                      "A bit of the ADC is stuck at 1. Replace the device.")),
          new SelfTest(
              "Full scale",
              probe ->
                  scaleEnd(
                      probe,
                      FULL,
                      0xFFF0,
                      0xFFFC,
                      "A bit of the ADC is stuck at 0. Replace the device.")),
          new SelfTest("Die temperature", ConverterChecks::die),
          new SelfTest("Arithmetic", ConverterChecks::arithmetic),
          new SelfTest("Block against cells", ConverterChecks::block),
          new SelfTest("Calibration ROM", ConverterChecks::calibration));

  private ConverterChecks() {}

  private static IntFunction<SelfTest.Outcome> reference(
      SelfTestSteps probe, int adc, String advice) throws BusException {
    probe.devices.put(ADCSELECT, adc);
    int[] codes = probe.diagnostic(ALTREF);
    return device ->
        SelfTest.within(
            Scales.cellVolts(codes[device], false),
            ALTREF_LOWEST_VOLTS,
            ALTREF_HIGHEST_VOLTS,
            advice);
  }

  /** 3.2 to 3.4 V, and the error of the measurement. */
  private static IntFunction<SelfTest.Outcome> supply(SelfTestSteps probe) throws BusException {
    int[] codes = probe.diagnostic(SUPPLY);
    return device ->
        SelfTest.within(
            Scales.cellVolts(codes[device], false),
            3.18,
            3.42,
            "The regulator is out of range. Check the load on VAA and its capacitor.");
  }

  /** The scale is in doubt, so a device fails only if a measurement that is not in doubt agrees. */
  private static IntFunction<SelfTest.Outcome> supplyOnSecondAdc(SelfTestSteps probe)
      throws BusException {
    IntFunction<SelfTest.Outcome> onFirst = supply(probe);
    IntFunction<SelfTest.Outcome> converter = reference(probe, 1, "");
    int[] codes = probe.diagnostic(SUPPLY);
    return device -> {
      SelfTest.Outcome outcome =
          SelfTest.within(
              Scales.supplyOnSecondAdc(codes[device]),
              3.17,
              3.43,
              "See the results for VAA on ADC1 and for the second ADC.");
      boolean confirmed =
          Stream.of(onFirst, converter)
              .anyMatch(other -> other.apply(device).verdict() == TestResult.Verdict.FAIL);
      return confirmed
          ? outcome
          : advisory(
              outcome,
              "The datasheet gives more than one scale for it, and VAA and ADC2 pass their other"
                  + " tests.");
    };
  }

  private static SelfTest.Outcome advisory(SelfTest.Outcome outcome, String why) {
    return outcome.verdict() == TestResult.Verdict.FAIL
        ? new SelfTest.Outcome(
            outcome.measured(), outcome.limits(), TestResult.Verdict.SKIPPED, why)
        : outcome;
  }

  private static IntFunction<SelfTest.Outcome> amplifier(SelfTestSteps probe) throws BusException {
    int[] codes = probe.diagnostic(AMPLIFIER);
    return device ->
        SelfTest.within(
            Scales.cellVolts(codes[device], true),
            -0.2,
            0.2,
            "The level-shift amplifier is faulty. Replace the device.");
  }

  private static IntFunction<SelfTest.Outcome> scaleEnd(
      SelfTestSteps probe, int select, int low, int high, String advice) throws BusException {
    int[] codes = probe.diagnostic(select);
    String limits = low == high ? "%04X".formatted(low) : "%04X to %04X".formatted(low, high);
    return device -> {
      int word = codes[device] << 2;
      return SelfTest.judged("%04X".formatted(word), limits, word >= low && word <= high, advice);
    };
  }

  /** With fewer than two cells in the scan, the sensor has no time to settle. */
  private static IntFunction<SelfTest.Outcome> die(SelfTestSteps probe) throws BusException {
    probe.devices.put(CELLEN, device -> probe.devices.fittedMask(device) | DieSensor.TWO_CELLS);
    probe.clear(ALRTTEMP, device -> true);
    int[] codes = probe.diagnostic(DIE, Address.FMEA1);
    int[] alerts = probe.codes(ALRTTEMP);
    return device ->
        SelfTest.judged(
            Numbers.fixed(Scales.dieCelsius(codes[device]), 1) + " °C",
            "no alert (about 120 °C)",
            alerts[device] == 0,
            "The die is close to its thermal shutdown. Balance fewer cells at once, and look for a"
                + " short.");
  }

  /** Table 45. Each part adds a trim of its own, so each result must be out by one constant. */
  private static IntFunction<SelfTest.Outcome> arithmetic(SelfTestSteps probe) throws BusException {
    probe.devices.put(ADCTSTEN, 1);
    List<Map<String, IntSummaryStatistics>> offsets =
        probe
            .devices
            .each()
            .<Map<String, IntSummaryStatistics>>mapToObj(device -> new HashMap<>())
            .toList();
    for (int[] data : TEST_DATA) {
      for (int i = 0; i < data.length; i++) {
        probe.devices.put(Address.ADCTEST1A + i, data[i]);
      }
      for (int oversampling = 0; oversampling <= 1; oversampling++) {
        probe.devices.put(OVSAMPL, oversampling);
        int phaseA = data[0] + data[2 * oversampling];
        int phaseB = data[1] + data[2 * oversampling + 1];
        note(offsets, "die", probe.diagnostic(DIE), 2 * phaseA);
        note(offsets, "zero", probe.diagnostic(ZERO), 2 * phaseB);
        note(offsets, "reference", probe.diagnostic(ALTREF, Address.VBLOCK), phaseA + phaseB);
        note(offsets, "block", probe.codes(VBLOCK), phaseA + phaseB);
      }
    }
    // Test data can pass for an overheated die.
    probe.clear(ALRTTEMP, device -> !probe.devices.isSet(device, ALRTTEMP));
    return device -> {
      int error =
          offsets.get(device).values().stream()
              .mapToInt(one -> one.getMax() - one.getMin())
              .max()
              .orElseThrow();
      return SelfTest.judged(
          "out by " + Numbers.count(error, "code"),
          "at most 1 code",
          error <= 1,
          "The arithmetic unit or a result register is faulty. Replace the device.");
    };
  }

  private static void note(
      List<Map<String, IntSummaryStatistics>> offsets, String result, int[] codes, int expected) {
    for (int device = 0; device < codes.length; device++) {
      offsets
          .get(device)
          .computeIfAbsent(result, unused -> new IntSummaryStatistics())
          .accept(codes[device] - expected);
    }
  }

  private static IntFunction<SelfTest.Outcome> block(SelfTestSteps probe) throws BusException {
    probe.settle();
    probe.scan(Address.VBLOCK, Address.TOTAL);
    int[] blocks = probe.codes(VBLOCK);
    int[] totals = probe.codes(TOTAL);
    return device -> {
      double total = Scales.TOTAL.volts(totals[device]);
      double limit =
          BLOCK_ERROR_VOLTS
              + probe.devices.fittedCells(device) * (Scales.CELL_ERROR_VOLTS + TRUNCATION_VOLTS);
      return SelfTest.within(
          Scales.BLOCK.volts(blocks[device]),
          total - limit,
          total + limit,
          "The block and the sum of the cells disagree. Check TOPCELL, the sense wires and the"
              + " VBLKP pin.");
    };
  }

  /** The datasheet leaves this CRC in doubt, so a device fails only beside one that matches. */
  private static IntFunction<SelfTest.Outcome> calibration(SelfTestSteps probe)
      throws BusException {
    RegisterBank devices = probe.devices;
    int[] covered =
        IntStream.range(0, CALIBRATION_MASKS.length)
            .filter(i -> CALIBRATION_MASKS[i] != 0)
            .map(i -> Address.CAL0 + i)
            .toArray();
    devices.read(covered);
    int[] sums =
        devices
            .each()
            .map(
                device -> {
                  ByteBuffer rom =
                      ByteBuffer.allocate(2 * covered.length + 2).order(ByteOrder.LITTLE_ENDIAN);
                  for (int address : covered) {
                    rom.putShort(
                        (short)
                            (devices.get(device, address)
                                & CALIBRATION_MASKS[address - Address.CAL0]));
                  }
                  rom.putShort((short) (devices.get(device, Address.ID2) & 1));
                  return Command.pec(rom.array(), rom.capacity());
                })
            .toArray();
    int[] stored = probe.codes(ROMCRC);
    boolean proven =
        2 * devices.each().filter(device -> sums[device] == stored[device]).count()
            >= devices.count();
    return device -> {
      SelfTest.Outcome outcome =
          SelfTest.judged(
              "CRC " + Numbers.hex(sums[device]),
              Numbers.hex(stored[device]),
              sums[device] == stored[device],
              "The factory calibration is corrupt. Replace the device.");
      return proven
          ? outcome
          : advisory(
              outcome,
              "The datasheet leaves this CRC in doubt, and too few devices of the chain bear out"
                  + " cellbench's reading of it.");
    };
  }
}
