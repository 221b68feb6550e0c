package org.cellbench.bridge;

/** The USB interface of a vendor's kit. Its protocol is not public, so it is sent nothing. */
public enum KitDongle {
  INTERSIL(
      "An Intersil USB interface, probably that of an ISL94202 or ISL94203 kit",
      "Unplug its cable from the board's I2C header, and move SCL, SDA and ground to a supported"
          + " adapter. The bus runs at 2.5 V, so use a level shifter; a Pico should need none."),
  DEVASYS(
      "A DeVaSys USB-I2C/IO, probably that of an ISL9208 or ISL9216 kit",
      "Unplug its cable from the board, set the board's SCL and SDA jumpers to PC, and move SCL,"
          + " SDA and ground to a supported adapter."),
  MINIQUSB(
      "A Maxim MINIQUSB, probably that of a MAX17841B kit",
      "Take it off J3 and J4, and wire the board's SCLK, DIN, DOUT, CS and ground to AD0, AD1,"
          + " AD2, AD3 and GND of an FTDI adapter.");

  private final String title;
  private final String wires;

  KitDongle(String title, String wires) {
    this.title = title;
    this.wires = wires;
  }

  public String title() {
    return title;
  }

  /** How to reach the kit's board without it. */
  public String wires() {
    return wires;
  }
}
