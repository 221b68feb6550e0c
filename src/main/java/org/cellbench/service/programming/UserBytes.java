package org.cellbench.service.programming;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Optional;
import org.cellbench.bus.BusException;
import org.cellbench.chip.EepromContents;
import org.cellbench.chip.Progress;
import org.cellbench.register.Image;
import org.cellbench.service.connection.Connection;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** The bytes of a user EEPROM as people type and read them: in hex, or as a short text. */
public final class UserBytes {
  private static final String PRINTABLE = "[ -~]*";

  /** New contents, which can be made only once the chip has said how many bytes it has. */
  public interface Edit {
    Image bytes(int size) throws InputException;
  }

  private UserBytes() {}

  /** Fails if they are corrupt, since they would mean nothing. */
  public static Image read(Connection connection, Progress progress)
      throws BusException, InputException {
    EepromContents contents = connection.readEeprom(progress);
    if (!readable(connection, contents)) {
      throw new BusException(
          BusException.Kind.CHIP_FAILED,
          "The user EEPROM has errors beyond correction.",
          "Write it again; the settings are not affected.");
    }
    return contents.user();
  }

  public static boolean readable(Connection connection, EepromContents contents)
      throws InputException {
    return contents.corrupt().stream().noneMatch(new Pages(connection)::isUser);
  }

  public static Edit ofHex(String hex) {
    return size -> {
      byte[] bytes = Numbers.parseBytes(hex);
      if (bytes.length != size) {
        throw new InputException(
            "That is %s, but the user EEPROM has %s. Give them all."
                .formatted(Numbers.count(bytes.length, "byte"), size));
      }
      return Image.of(bytes);
    };
  }

  /** ASCII, filled up with zeros. */
  public static Edit ofText(String text) {
    return size -> {
      if (!text.matches(PRINTABLE) || text.length() > size) {
        throw new InputException(
            "\"%.40s\" does not fit the user EEPROM. Give at most %s ASCII characters."
                .formatted(text, size));
      }
      return Image.zeros(size).with(0, text.getBytes(US_ASCII));
    };
  }

  /** The text that {@link #ofText} would store as these bytes, if there is one. */
  public static Optional<String> text(Image bytes) {
    return Optional.of(new String(bytes.bytes(), US_ASCII).replaceFirst("\\x00+\\z", ""))
        .filter(text -> text.matches(PRINTABLE));
  }
}
