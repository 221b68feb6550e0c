package org.cellbench.virtual.isl94202;

import static org.assertj.core.api.Assertions.assertThat;

import org.cellbench.bus.BusException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Every row of the datasheet's two FET tables. Where a row enables both charge FETs, the chip uses
 * CFET, or PCFET if it is precharging.
 */
class FetTablesTest {
  private final Rig rig = new Rig();

  @ParameterizedTest(name = "{0} with 0x4B={1}, 0x4A={2}, {3}")
  @CsvSource({
    "UVF,       0x00, 0x00, charge,    C",
    "UVF,       0x20, 0x00, charge,    CD",
    "UVF,       0x20, 0x00, discharge, C",
    "UVLOF,     0x00, 0x00, rest,      C",
    "UVLOF,     0x00, 0x04, rest,      P",
    "UVLOF,     0x08, 0x00, rest,      ''",
    "OVF,       0x00, 0x00, discharge, D",
    "OVF,       0x10, 0x00, discharge, CD",
    "OVF,       0x10, 0x00, charge,    D",
    "OVLOF,     0x10, 0x00, discharge, D",
    "COCF,      0x00, 0x00, rest,      D",
    "DOCF,      0x00, 0x00, rest,      C",
    "DSCF,      0x00, 0x00, rest,      ''",
    "SLEEP,     0x00, 0x00, rest,      ''",
    "Powerdown, 0x00, 0x00, rest,      ''",
    "LVCHG,     0x00, 0x00, charge,    CD",
    "LVCHG,     0x00, 0x04, charge,    PD",
    "FETSOFF,   0x00, 0x00, rest,      ''",
    "VEOC,      0x00, 0x00, charge,    CD",
    "IOTF,      0x00, 0x00, rest,      ''",
    "DUTF,      0x00, 0x00, charge,    ''",
    "DUTF,      0x00, 0x00, discharge, ''",
    "DOTF,      0x00, 0x00, charge,    ''",
    "DOTF,      0x00, 0x00, discharge, ''",
    "CUTF,      0x00, 0x00, charge,    D",
    "CUTF,      0x00, 0x00, discharge, CD",
    "COTF,      0x00, 0x00, charge,    D",
    "COTF,      0x00, 0x00, discharge, CD",
    "CELLF,     0x00, 0x00, rest,      ''",
    "OWF,       0x00, 0x00, rest,      ''"
  })
  void table72(String condition, int setup1, int setup0, String current, String on)
      throws BusException {
    rig.write(0x4A, setup0, setup1);
    rig.pack.setChargerVolts(5);
    rig.pack.setChargerAmps(current.equals("charge") ? 1 : 0);
    rig.pack.setLoadAmps(current.equals("discharge") ? 1 : 0);
    provoke(condition);
    assertThat(rig.fets()).isEqualTo(on);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "UVF, PCD",
    "UVLOF, PCD",
    "OVF, PCD",
    "OVLOF, D",
    "COCF, PCD",
    "DOCF, PCD",
    "DSCF, ''",
    "SLEEP, ''",
    "Powerdown, ''",
    "LVCHG, PCD",
    "FETSOFF, ''",
    "VEOC, PCD",
    "IOTF, ''",
    "DUTF, PCD",
    "DOTF, PCD",
    "CUTF, PCD",
    "COTF, PCD",
    "CELLF, PCD",
    "OWF, PCD"
  })
  void table73(String condition, String allowed) throws BusException {
    rig.write(0x87, 0x40);
    rig.write(0x86, 0x07);
    provoke(condition);
    assertThat(rig.fets()).isEqualTo(allowed);
    if (!condition.equals("Powerdown")) {
      rig.write(0x86, 0x00);
      assertThat(rig.fets()).isEmpty();
      rig.write(0x86, 0x07);
      assertThat(rig.fets()).isEqualTo(allowed);
    }
  }

  /** Raises one condition alone, mostly by moving its threshold past a pack at 3.3 V and 25 °C. */
  private void provoke(String condition) throws BusException {
    switch (condition) {
      case "UVF" -> moveLimit(0x04, 0x06, 0xD00, 0xD80);
      case "UVLOF" -> {
        moveLimit(0x0A, 0x06, 0xD00, 0xD80);
        rig.writeWord(0x0E, 0xD00);
      }
      case "OVF" -> moveLimit(0x00, 0x02, 0xA00, 0x980);
      case "OVLOF" -> moveLimit(0x08, 0x02, 0xA00, 0x980);
      case "COCF" -> rig.pack.setChargerAmps(9);
      case "DOCF" -> rig.pack.setLoadAmps(33);
      case "DSCF" -> rig.pack.setLoadAmps(130);
      case "SLEEP" -> rig.write(0x88, 0x04);
      case "Powerdown" -> rig.write(0x88, 0x08);
      case "LVCHG" -> rig.writeWord(0x0E, 0xD00);
      case "FETSOFF" -> rig.chip.inject("fetsoff", true);
      case "VEOC" -> rig.writeWord(0x0C, 0xA00);
      case "IOTF" -> rig.chip.inject("hot-die", true);
      case "DUTF" -> moveLimit(0x3C, 0x3E, 0x700, 0x680);
      case "DOTF" -> moveLimit(0x38, 0x3A, 0x900, 0x980);
      case "CUTF" -> moveLimit(0x34, 0x36, 0x700, 0x680);
      case "COTF" -> moveLimit(0x30, 0x32, 0x900, 0x980);
      case "CELLF" -> rig.pack.setRestingVolts(4, 3.9);
      case "OWF" -> {
        rig.chip.inject("open-wire", true);
        rig.write(0x4A, 0x02);
        rig.writeWord(0x22, 0xFFF);
        rig.write(0x87, rig.read(0x87) | 0x02);
      }
      default -> throw new IllegalArgumentException(condition);
    }
    rig.waitSeconds(2);
    if (!condition.equals("Powerdown") && !condition.equals("FETSOFF")) {
      assertThat(rig.flags()).contains(condition);
    }
  }

  private void moveLimit(int limit, int recovery, int limitCode, int recoveryCode)
      throws BusException {
    rig.writeWord(limit, limitCode);
    rig.writeWord(recovery, recoveryCode);
  }
}
