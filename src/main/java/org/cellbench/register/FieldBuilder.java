package org.cellbench.register;

import java.util.List;
import java.util.function.Consumer;

/** Declares a field with every part named, so that a map reads without a key. */
public final class FieldBuilder {
  private final String name;
  private final String title;
  private final String group;
  private final Field.Role role;
  private final Consumer<Field> declared;
  private int address;
  private int lowBit;
  private int bits;
  private Encoding encoding = RawEncoding.INSTANCE;
  private int defaultCode;
  private List<String> aliases = List.of();

  /** The finished field is also handed to {@code declared}. */
  public FieldBuilder(
      String name, String title, String group, Field.Role role, Consumer<Field> declared) {
    this.name = name;
    this.title = title;
    this.group = group;
    this.role = role;
    this.declared = declared;
  }

  public FieldBuilder bits(int wordAddress, int high, int low) {
    address = wordAddress;
    lowBit = low;
    bits = high - low + 1;
    return this;
  }

  public FieldBuilder flag(int byteAddress, int bit) {
    return bits(byteAddress, bit, bit).as(FlagEncoding.INSTANCE);
  }

  public FieldBuilder as(Encoding newEncoding) {
    encoding = newEncoding;
    return this;
  }

  public FieldBuilder factory(int code) {
    defaultCode = code;
    return this;
  }

  public FieldBuilder alsoCalled(String... names) {
    aliases = List.of(names);
    return this;
  }

  public Field means(String description) {
    Field field =
        new Field(
            name,
            title,
            description,
            group,
            role,
            address,
            lowBit,
            bits,
            encoding,
            defaultCode,
            aliases);
    declared.accept(field);
    return field;
  }
}
