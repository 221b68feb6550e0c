package org.cellbench.virtual.isl94202;

import static org.cellbench.virtual.isl94202.Registers.CONTROL_0;
import static org.cellbench.virtual.isl94202.Registers.CONTROL_1;
import static org.cellbench.virtual.isl94202.Registers.CONTROL_2;
import static org.cellbench.virtual.isl94202.Registers.CONTROL_3;
import static org.cellbench.virtual.isl94202.Registers.EEPROM_ENABLE;
import static org.cellbench.virtual.isl94202.Registers.SETUP_0;
import static org.cellbench.virtual.isl94202.Registers.SETUP_1;

/** The one-bit settings and controls (Tables 44, 45 and 53-59). */
enum Bit {
  CELLF_PSD(SETUP_0, 7),
  XT2M(SETUP_0, 5),
  TGAIN(SETUP_0, 4),
  PCFETE(SETUP_0, 2),
  DOWD(SETUP_0, 1),
  OWPSD(SETUP_0, 0),

  CBDD(SETUP_1, 7),
  CBDC(SETUP_1, 6),
  DFODUV(SETUP_1, 5),
  CFODOV(SETUP_1, 4),
  UVLOPD(SETUP_1, 3),
  CB_EOC(SETUP_1, 0),

  ADCSTRT(CONTROL_0, 6),

  CLR_LERR(CONTROL_1, 7),
  LMON_EN(CONTROL_1, 6),
  CLR_CERR(CONTROL_1, 5),
  CMON_EN(CONTROL_1, 4),
  PSD(CONTROL_1, 3),

  HOST_FET(CONTROL_2, 6),
  HOST_BALANCE(CONTROL_2, 5),
  HOST_LOAD_MONITOR(CONTROL_2, 4),
  HOST_CHARGER_MONITOR(CONTROL_2, 3),
  HOST_SCAN(CONTROL_2, 2),
  OW_STRT(CONTROL_2, 1),
  CBAL_ON(CONTROL_2, 0),

  FORCE_POWERDOWN(CONTROL_3, 3),
  FORCE_SLEEP(CONTROL_3, 2),
  FORCE_DOZE(CONTROL_3, 1),
  FORCE_IDLE(CONTROL_3, 0),

  EEEN(EEPROM_ENABLE, 0);

  final int address;
  final int mask;

  Bit(int address, int position) {
    this.address = address;
    this.mask = 1 << position;
  }

  boolean in(int value) {
    return (value & mask) != 0;
  }
}
