/* Sets an ISL94202's overvoltage limit, overcharges its pack, and sees the charge FET open.
 *
 *   trip_ov cellbench serve -c virtual:isl94202 --stepped    starts a server of its own
 *   trip_ov 9420                                             joins one on that port */
#include "cellbench.h"

#include <stdlib.h>

enum { CHIP = 0x28, OV = 0x00, OVR = 0x02, STATUS = 0x80, CONTROL = 0x86 };
enum { OVF = 0x01, CFET = 0x02 };

static cellbench bench;

static void must(cellbench_status status) {
  if (status != CELLBENCH_OK) {
    fprintf(stderr, "%s\n", bench.reply);
    exit(2);
  }
}

static uint8_t read_byte(uint8_t reg) {
  uint8_t value = 0;
  must(cellbench_i2c(&bench, CHIP, &reg, 1, &value, 1));
  return value;
}

/* A limit has 12 bits, of which the full scale is 4.8 V. The word's top bits are another setting. */
static void write_limit(uint8_t reg, unsigned millivolts) {
  unsigned code = (millivolts * 4095 + 2400) / 4800;
  uint8_t bytes[] = {reg, (uint8_t)code, (uint8_t)((read_byte(reg + 1) & 0xF0) | code >> 8)};
  must(cellbench_i2c(&bench, CHIP, bytes, sizeof bytes, NULL, 0));
}

static int expect(const char *when, int tripped) {
  int flag = (read_byte(STATUS) & OVF) != 0;
  int fet = (read_byte(CONTROL) & CFET) != 0;
  int right = flag == tripped && fet != tripped;
  printf("%s: OVF=%d CFET=%d%s\n", when, flag, fet, right ? "" : ", which is wrong");
  return right;
}

int main(int argc, char *argv[]) {
  if (argc < 2) {
    fprintf(stderr, "Give the command that serves a virtual ISL94202, or its port.\n");
    return 2;
  }
  must(argc == 2 ? cellbench_connect(&bench, (uint16_t)atoi(argv[1]))
                 : cellbench_start(&bench, argv + 1));
  write_limit(OV, 3650);
  write_limit(OVR, 3500);

  must(cellbench_ask(&bench, "set volts=3.7"));
  must(cellbench_wait_ms(&bench, 500));
  int right = expect("3.7 V for half of the 1 s delay", 0);
  must(cellbench_wait_ms(&bench, 1500));
  right &= expect("3.7 V for 2 s", 1);

  must(cellbench_ask(&bench, "set volts=3.3"));
  must(cellbench_wait_ms(&bench, 2000));
  right &= expect("3.3 V for 2 s", 0);

  cellbench_close(&bench);
  return right ? 0 : 1;
}
