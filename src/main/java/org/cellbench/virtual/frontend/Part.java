package org.cellbench.virtual.frontend;

/** The three chips, as far as they differ. What is not known of the ISL94208 is the ISL9216's. */
enum Part {
  ISL94208(0x28, 0x20, 0, 6, 0x7E, 125, 512_000),
  ISL9216(0x28, 0x40, 0, 5, 0x7E, 115, 640_000),
  ISL9217(0x29, 0x80, 5, 7, 0xFE, 115, 640_000);

  final int address;
  final int identity;

  /** How many of the board's cell inputs lie below its own. */
  final int inputsBelow;

  final int inputs;
  final int balanceBits;
  final double hottestCelsius;
  final long scanMicros;

  Part(
      int address,
      int identity,
      int inputsBelow,
      int inputs,
      int balanceBits,
      double hottestCelsius,
      long scanMicros) {
    this.address = address;
    this.identity = identity;
    this.inputsBelow = inputsBelow;
    this.inputs = inputs;
    this.balanceBits = balanceBits;
    this.hottestCelsius = hottestCelsius;
    this.scanMicros = scanMicros;
  }
}
