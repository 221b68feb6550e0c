package org.cellbench.service.capture;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellbench.units.InputException;

/** Logic 1's list of decoded protocols: "3.0017,I2C,Setup Write to [v (0x76)] + ACK". */
final class SaleaeList extends TextLayout {
  private static final Pattern LINE =
      Pattern.compile(
          "\"?([-+\\d.Ee]++(?:,\\d++(?=\"?[;\t]))?)\"?[,;\t]([^,;\t]*+)[,;\t]\\s?\"?(.*) \\+"
              + " (ACK|NAK|Missing ACK/NAK)[\\s\",;]*+");
  private static final Pattern SETUP = Pattern.compile("Setup (Write|Read) to \\[(.*)]");

  static boolean has(String line) {
    return LINE.matcher(line).matches();
  }

  @Override
  public String title() {
    return "Saleae's list of decoded protocols";
  }

  @Override
  boolean read(String line, Wire wire) throws InputException {
    Matcher row = LINE.matcher(line);
    if (!row.matches()) {
      return false;
    }
    wire.requireOne(row.group(2));
    Matcher setup = SETUP.matcher(row.group(3));
    if (setup.matches()) {
      wire.address(
          Values.number(row.group(1)),
          Values.prefixedByte(setup.group(2)),
          setup.group(1).equals("Read"));
    } else {
      wire.data(Values.prefixedByte(row.group(3)));
    }
    if (row.group(4).equals("NAK")) {
      wire.nack();
    }
    return true;
  }
}
