package org.cellbench.register;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;
import org.cellbench.units.Spelling;

/** Every field of a chip. A settings image runs from address 0 to the last setting. */
public final class RegisterMap {
  private final List<Field> fields;
  private final List<Field> settings;
  private final int settingsSize;

  private final int registerBytes;
  private final IntFunction<String> label;
  private final Map<Integer, List<Field>> byAddress = new ConcurrentHashMap<>();

  /** For a chip whose registers are bytes. */
  public RegisterMap(List<Field> fields) {
    this(fields, 1, Numbers::hex);
  }

  /** {@code label} writes an address in the image as the datasheet would. */
  public RegisterMap(List<Field> fields, int registerBytes, IntFunction<String> label) {
    this.registerBytes = registerBytes;
    this.label = label;
    this.fields = List.copyOf(fields);
    settings = withRole(Field.Role.SETTING);
    settingsSize = sizeOf(settings);
  }

  public List<Field> fields() {
    return fields;
  }

  /** In the order of a saved profile. */
  public List<Field> settings() {
    return settings;
  }

  public List<Field> withRole(Field.Role role) {
    return fields.stream().filter(field -> field.role() == role).toList();
  }

  public int settingsSize() {
    return settingsSize;
  }

  /** The size of an image of the whole map. */
  public int size() {
    return sizeOf(fields);
  }

  private int sizeOf(List<Field> some) {
    return (some.stream().mapToInt(Field::lastAddress).max().orElse(0) / registerBytes + 1)
        * registerBytes;
  }

  /** Those that hold any field, ascending. */
  public List<Register> registers() {
    int size = size();
    return IntStream.iterate(0, address -> address < size, address -> address + registerBytes)
        .mapToObj(this::register)
        .filter(register -> !register.fields().isEmpty())
        .toList();
  }

  /** The one that holds this byte of an image. */
  public Register register(int byteAddress) {
    int start = byteAddress - byteAddress % registerBytes;
    List<Field> inside =
        Stream.concat(at(start + registerBytes - 1).stream(), at(start).stream())
            .distinct()
            .toList();
    return new Register(start, registerBytes, label.apply(start), inside);
  }

  /** The fields with bits in this byte, highest bits first. */
  public List<Field> at(int address) {
    return byAddress.computeIfAbsent(address, this::findAt);
  }

  private List<Field> findAt(int address) {
    return fields.stream()
        .filter(field -> field.maskAt(address) != 0)
        .sorted(Comparator.comparingInt(field -> -field.maskAt(address)))
        .toList();
  }

  public Optional<Field> named(String name) {
    return fields.stream().filter(field -> field.name().equals(name)).findFirst();
  }

  /** Finds a setting by its name or an alias, in any letter case. */
  public Field setting(String name) throws InputException {
    String wanted = name.strip().toUpperCase(Locale.ROOT);
    for (Field field : settings) {
      if (field.name().equals(wanted) || field.aliases().contains(wanted)) {
        return field;
      }
    }
    throw new InputException(
        "there is no setting \"%.40s\". Did you mean %s?"
            .formatted(name, Spelling.nearest(name, settings.stream().map(Field::name).toList())));
  }

  public Image factoryImage() {
    Image image = Image.zeros(settingsSize);
    for (Field field : settings) {
      image = image.with(field, field.defaultCode());
    }
    return image;
  }

  /** The settings of an image alone, with the reserved bits cleared. */
  public Image definedSettings(Image image) {
    byte[] kept = new byte[settingsSize];
    for (Field field : settings) {
      for (int address = field.address(); address <= field.lastAddress(); address++) {
        kept[address] = (byte) (kept[address] | (image.get(address) & field.maskAt(address)));
      }
    }
    return Image.of(kept);
  }

  /** The settings whose codes differ. */
  public List<Field> differing(Image a, Image b) {
    return settings.stream().filter(field -> a.get(field) != b.get(field)).toList();
  }
}
