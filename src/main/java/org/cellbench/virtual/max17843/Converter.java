package org.cellbench.virtual.max17843;

import static org.cellbench.virtual.max17843.Registers.ADCTEST1A;
import static org.cellbench.virtual.max17843.Registers.DEVCFG1;
import static org.cellbench.virtual.max17843.Registers.SCANCTRL;

import java.util.Set;

/** The two ADCs and the arithmetic unit behind them. Results are as their registers hold them. */
final class Converter {
  private static final double SPAN_VOLTS = 5;
  private static final double REFERENCE_VOLTS = 2.307;

  /** Each part adds a trim of its own to test data too. */
  private static final int TRIM_CODES = 3;

  private final Registers registers;
  private final Set<Fault> faults;
  private final Set<Variant> variants;

  Converter(Registers registers, Set<Fault> faults, Set<Variant> variants) {
    this.variants = variants;
    this.registers = registers;
    this.faults = faults;
  }

  int cell(double volts, boolean bipolar) {
    return absolute(volts / SPAN_VOLTS, bipolar ? 0.5 : 0);
  }

  int block(double volts) {
    return absolute(volts / 60, 0);
  }

  /** Ratiometric, and never oversampled. */
  int auxiliary(double share) {
    return testMode() ? testData(0, 0) & 0xFFF0 : result(quantise(share, 12));
  }

  int diagnostic(int select, FrontEnd frontEnd) {
    if (testMode() && select >= 4) {
      return select == 6 ? testData(0, 0) : testData(1, 1);
    }
    double supply = frontEnd.supplyVolts();
    double share = variants.contains(Variant.VAA_HALVED) ? 0.5 : 0.625;
    return switch (select) {
      case 1 -> cell(faults.contains(Fault.MUX_SHORT) ? 2.4 : 1.242, false);
      case 2 -> secondAdc() ? absolute(supply * share / REFERENCE_VOLTS, 0) : cell(supply, false);
      case 3 -> cell(faults.contains(Fault.AMPLIFIER_OFFSET) ? 0.3 : 0.012, true);
      case 4 -> result(0);
      case 5 -> result(variants.contains(Variant.FULL_SCALE_FFFC) ? 0x3FFF : 0x3FFC);
      default -> absolute((frontEnd.dieCelsius() + 273) * 0.00307 / REFERENCE_VOLTS, 0);
    };
  }

  private int absolute(double fraction, double zero) {
    if (testMode()) {
      return testData(0, 1);
    }
    double gain = faults.contains(Fault.REFERENCE_DRIFT) ? 1.03 : 1;
    if (secondAdc() && faults.contains(Fault.SECOND_ADC)) {
      gain *= 0.95;
    }
    int oversampling = registers.bits(SCANCTRL, 6, 4);
    return result(
        quantise(zero + gain * fraction, oversampling == 0 ? 12 : oversampling < 3 ? 13 : 14));
  }

  private static int quantise(double fraction, int bits) {
    long steps = Math.round(Math.max(0, Math.min(1, fraction)) * (1 << bits));
    return (int) Math.min(steps, (1 << bits) - 1) << (14 - bits);
  }

  private int result(int code) {
    int converted = faults.contains(Fault.ADC_STUCK_HIGH) ? code | 8 : code;
    return stored(faults.contains(Fault.ADC_STUCK_LOW) ? converted & ~8 : converted);
  }

  /** Table 45. The two conversions of a sample are each phase A (0) or phase B (1). */
  private int testData(int first, int second) {
    int evenSamples = registers.bits(SCANCTRL, 6, 4) == 0 ? ADCTEST1A : ADCTEST1A + 2;
    int sum =
        registers.get(ADCTEST1A + first)
            + registers.get(ADCTEST1A + second)
            + registers.get(evenSamples + first)
            + registers.get(evenSamples + second);
    return stored(sum + TRIM_CODES);
  }

  private int stored(int code) {
    return (faults.contains(Fault.ALU) ? code & ~0x40 : code) << 2;
  }

  private boolean testMode() {
    return registers.bit(DEVCFG1, 5);
  }

  private boolean secondAdc() {
    return registers.bit(DEVCFG1, 14);
  }
}
