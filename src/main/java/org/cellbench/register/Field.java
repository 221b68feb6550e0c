package org.cellbench.register;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellbench.units.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Some bits of a register, declared once for editors, files, checks and the trace.
 *
 * @param lowBit counted in the little-endian word at {@code address}
 * @param aliases other names that the datasheet or the vendor's tools use
 */
public record Field(
    String name,
    String title,
    String description,
    String group,
    Role role,
    int address,
    int lowBit,
    int bits,
    Encoding encoding,
    int defaultCode,
    List<String> aliases) {
  private static final Pattern RAW = Pattern.compile("0[xX]([0-9a-fA-F]+)");

  /** What a field is for. */
  public enum Role {
    /** Part of a profile. */
    SETTING,
    FAULT,
    STATUS,
    CONTROL,
    MEASUREMENT
  }

  public int maxCode() {
    return (1 << bits) - 1;
  }

  public int lastAddress() {
    return address + (lowBit + bits - 1) / 8;
  }

  /** The bits that this field takes of the byte at an address. */
  public int maskAt(int byteAddress) {
    if (byteAddress < address || byteAddress > lastAddress()) {
      return 0;
    }
    return ((maxCode() << lowBit) >> (8 * (byteAddress - address))) & 0xFF;
  }

  public boolean isFlag() {
    return encoding instanceof FlagEncoding;
  }

  /** Reads a value in engineering units, or a raw code such as 0xE2A. */
  public Encoded encode(String text, Context context) throws InputException {
    Matcher raw = RAW.matcher(text.strip());
    if (!raw.matches()) {
      return encoding.encode(text, context);
    }
    String digits = raw.group(1).replaceFirst("^0+(?=.)", "");
    if (digits.length() > 4 || Integer.parseInt(digits, 16) > maxCode()) {
      throw new InputException(
          "%.40s is out of range. Give a code from %s to %s."
              .formatted(text.strip(), rawText(0), rawText(maxCode())));
    }
    return Encoded.exactly(Integer.parseInt(digits, 16));
  }

  /** Text that {@link #encode} turns back into this code. */
  public String text(int code, Context context) {
    return encoding.format(code, context).orElseGet(() -> rawText(code));
  }

  /** The value that the context's image holds. */
  public String text(Context context) {
    return text(context.image().get(this), context);
  }

  public OptionalDouble value(Context context) {
    return encoding.value(context.image().get(this), context);
  }

  public Optional<String> alternative(Context context) {
    return encoding.alternative(context.image().get(this), context);
  }

  /** "OV (4.250 V)", for use in a sentence. */
  public String cite(Context context) {
    return name + " (" + text(context) + ")";
  }

  public String rawText(int code) {
    String digits = Integer.toHexString(code).toUpperCase(Locale.ROOT);
    return "0x" + "0".repeat(Math.max(0, (bits + 3) / 4 - digits.length())) + digits;
  }

  // Written out, since linking a record's own two costs every command some 30 ms.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Field field
        && name.equals(field.name)
        && address == field.address
        && lowBit == field.lowBit
        && bits == field.bits
        && (this == field || encoding.equals(field.encoding));
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }
}
