package org.cellbench.service.programming;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellbench.chip.EepromContents;
import org.cellbench.register.Image;
import org.cellbench.register.RegisterMap;
import org.cellbench.service.connection.Connection;
import org.cellbench.units.InputException;
import org.cellbench.units.Numbers;

/** An EEPROM, seen as pages. */
record Pages(RegisterMap map, int size, int userAddress) {
  Pages(Connection connection) throws InputException {
    this(
        connection.chip().map(), connection.eeprom().pageSize(), connection.eeprom().userAddress());
  }

  /** Reserved bits are left out: the datasheet says to ignore them on reading. */
  List<Integer> differing(Image a, Image b) {
    return differingExactly(map.definedSettings(a), map.definedSettings(b));
  }

  List<Integer> differingExactly(Image a, Image b) {
    return IntStream.range(0, map.settingsSize() / size)
        .filter(page -> !Arrays.equals(of(a, page), of(b, page)))
        .boxed()
        .toList();
  }

  /** The corrupt pages that hold settings. */
  List<Integer> corrupt(EepromContents eeprom) {
    return eeprom.corrupt().stream().filter(page -> page * size < map.settingsSize()).toList();
  }

  /** The settings and the user bytes, each at its address. */
  Image whole(Image settings, Image user) {
    return Image.zeros(userAddress + user.size())
        .with(0, settings.bytes())
        .with(userAddress, user.bytes());
  }

  boolean isUser(int page) {
    return page * size >= userAddress;
  }

  /** The pages in which two sets of user bytes differ. */
  List<Integer> differingUser(Image a, Image b) {
    return IntStream.range(0, a.size() / size)
        .filter(page -> !Arrays.equals(of(a, page), of(b, page)))
        .mapToObj(page -> page + userAddress / size)
        .toList();
  }

  /** The user pages that are corrupt, or hold something else. */
  List<Integer> wrongUser(EepromContents eeprom, Image wanted) {
    return union(
        differingUser(eeprom.user(), wanted),
        eeprom.corrupt().stream().filter(this::isUser).toList());
  }

  Image copy(List<Integer> pages, Image from, Image into) {
    Image result = into;
    for (int page : pages) {
      result = result.with(page * size, of(from, page));
    }
    return result;
  }

  /** "0x00, 0x44". */
  String addresses(List<Integer> pages) {
    return pages.stream().map(page -> Numbers.hex(page * size)).collect(joining(", "));
  }

  static List<Integer> union(List<Integer> a, List<Integer> b) {
    return Stream.concat(a.stream(), b.stream()).distinct().sorted().toList();
  }

  private byte[] of(Image image, int page) {
    return image.bytes(page * size, (page + 1) * size);
  }
}
