/*
 * ISL94202 settings, written by cellbench. Change the profile, not this file.
 * The bytes run from address 0, with the low byte of a word first.
 *
 * Name: "٥S LiFePO4"
 * Notes: "Made for 10 A of discharge at -20 to 60 °C, and 2.5 A of charge at 0 to 50 °C, to 3.600 V a cell. Wire the cells, bottom first, to inputs 1, 2, 3, 7, 8. No cell goes between the pins VC٣ and VC٦; see the datasheet's Figure 81."
 * Assuming a board with a 1 mOhm shunt and a 10 kOhm thermistor (beta 3435, 22 kOhm in series, 10 kOhm across it).
 */
#ifndef ISL94202_SETTINGS_H
#define ISL94202_SETTINGS_H

#include <stdint.h>

#define ISL94202_SETTINGS_SIZE 76u
#define ISL94202_SETTINGS_CRC32 0x1F220BBCul

#ifdef __GNUC__
__attribute__((unused))
#endif
static const uint8_t isl94202_settings[ISL94202_SETTINGS_SIZE] = {
    0x2A, /* 0x00: OV = 3.650 V */
    0x1C, /* 0x01: CDPW = 1 ms, OV (high bits) */
    0x55, /* 0x02: OVR = 3.400 V */
    0x0B, /* 0x03: OVR (high bits) */
    0xAA, /* 0x04: UV = 2.600 V */
    0x18, /* 0x05: LDPW = 1 ms, UV (high bits) */
    0xAA, /* 0x06: UVR = 2.900 V */
    0x09, /* 0x07: UVR (high bits) */
    0xFF, /* 0x08: OVLO = 3.900 V */
    0x0C, /* 0x09: OVLO (high bits) */
    0xAA, /* 0x0A: UVLO = 2.000 V */
    0x06, /* 0x0B: UVLO (high bits) */
    0xD5, /* 0x0C: EOC = 3.550 V */
    0x0B, /* 0x0D: EOC (high bits) */
    0x00, /* 0x0E: LVCL = 2.401 V */
    0x08, /* 0x0F: LVCL (high bits) */
    0x01, /* 0x10: OVDT = 1 s */
    0x08, /* 0x11: OVDT (high bits) */
    0x02, /* 0x12: UVDT = 2 s */
    0x08, /* 0x13: UVDT (high bits) */
    0x14, /* 0x14: OWT = 20 ms */
    0x02, /* 0x15: OWT (high bits) */
    0x40, /* 0x16: DOCT = 320 ms */
    0x25, /* 0x17: DOC = 16 mV, DOCT (high bits) */
    0x40, /* 0x18: COCT = 320 ms */
    0x25, /* 0x19: COC = 4 mV, COCT (high bits) */
    0xC8, /* 0x1A: DSCT = 200 us */
    0x30, /* 0x1B: DSC = 48 mV, DSCT (high bits) */
    0x2A, /* 0x1C: CBMIN = 3.350 V */
    0x0B, /* 0x1D: CBMIN (high bits) */
    0x2A, /* 0x1E: CBMAX = 3.650 V */
    0x0C, /* 0x1F: CBMAX (high bits) */
    0x11, /* 0x20: CBMINDV = 0.020 V */
    0x00, /* 0x21: CBMINDV (high bits) */
    0xD5, /* 0x22: CBMAXDV = 0.550 V */
    0x01, /* 0x23: CBMAXDV (high bits) */
    0x02, /* 0x24: CBON = 2 s */
    0x08, /* 0x25: CBON (high bits) */
    0x02, /* 0x26: CBOFF = 2 s */
    0x08, /* 0x27: CBOFF (high bits) */
    0xFA, /* 0x28: CBUT = 0 degC */
    0x0A, /* 0x29: CBUT (high bits) */
    0x77, /* 0x2A: CBUTR = 5 degC */
    0x0A, /* 0x2B: CBUTR (high bits) */
    0x16, /* 0x2C: CBOT = 50 degC */
    0x05, /* 0x2D: CBOT (high bits) */
    0xA0, /* 0x2E: CBOTR = 45 degC */
    0x05, /* 0x2F: CBOTR (high bits) */
    0x16, /* 0x30: COT = 50 degC */
    0x05, /* 0x31: COT (high bits) */
    0xA0, /* 0x32: COTR = 45 degC */
    0x05, /* 0x33: COTR (high bits) */
    0xFA, /* 0x34: CUT = 0 degC */
    0x0A, /* 0x35: CUT (high bits) */
    0x77, /* 0x36: CUTR = 5 degC */
    0x0A, /* 0x37: CUTR (high bits) */
    0x1E, /* 0x38: DOT = 60 degC */
    0x04, /* 0x39: DOT (high bits) */
    0x95, /* 0x3A: DOTR = 55 degC */
    0x04, /* 0x3B: DOTR (high bits) */
    0x80, /* 0x3C: DUT = -20 degC */
    0x0C, /* 0x3D: DUT (high bits) */
    0x33, /* 0x3E: DUTR = -15 degC */
    0x0C, /* 0x3F: DUTR (high bits) */
    0x64, /* 0x40: IOT = 115 degC */
    0x06, /* 0x41: IOT (high bits) */
    0x10, /* 0x42: IOTR = 95 degC */
    0x06, /* 0x43: IOTR (high bits) */
    0xAA, /* 0x44: SLV = 2.300 V */
    0x07, /* 0x45: SLV (high bits) */
    0x0F, /* 0x46: SLT = 15 s */
    0xFC, /* 0x47: WDT = 31 s, SLT (high bits) */
    0xFF, /* 0x48: SLEEP_TIMER = 240 min, IDLE_TIMER = 15 min */
    0xC7, /* 0x49: CELLS = 5 */
    0x00, /* 0x4A: CELLF_PSD = false, XT2M = false, TGAIN = false, PCFETE = false, DOWD = false, OWPSD = false */
    0x41, /* 0x4B: CBDD = false, CBDC = true, DFODUV = false, CFODOV = false, UVLOPD = false, CB_EOC = true */
};

#endif
