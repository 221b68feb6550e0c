package org.cellbench.profile.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.cellbench.Samples;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.profile.Profile;
import org.cellbench.register.Image;
import org.cellbench.units.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Truncated and random input, through every reader of profiles and for every chip. */
class DamagedFilesTest {
  private static final byte[] MARKS = "\"',;:{}[]\\/*#=x-. \n\t09".getBytes(UTF_8);

  /** {@code checksummed} files must notice any damage to their bytes. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Case(String title, Chip chip, byte[] file, Image image, boolean checksummed) {
    @Override
    public String toString() {
      return chip.id() + " " + title;
    }
  }

  static Stream<Case> cases() throws Exception {
    List<Case> cases = new ArrayList<>();
    Chip first = Chips.byDefault();
    Image defaults = Image.of(Samples.bytes(Samples.FACTORY));
    ImportTest.files()
        .forEach(
            text ->
                cases.add(
                    new Case(
                        "import " + cases.size(), first, text.getBytes(UTF_8), defaults, false)));
    byte[] backup =
        Files.readAllBytes(SavedFilesTest.saved("home/backups/" + SavedFilesTest.BACKUP));
    cases.add(
        new Case(
            "backup",
            first,
            backup,
            Image.of(Samples.bytes(Samples.FACTORY.replace("FF 83", "FF EF"))),
            true));
    for (Chip chip : Chips.all()) {
      Profile profile = ProfileFiles.shipped(chip, chip.startingPoints().get(0));
      for (Format format : List.of(Format.BINARY, Format.RENESAS, Format.INTEL_HEX, Format.CSV)) {
        cases.add(
            new Case(
                format.title(),
                chip,
                format.write(profile),
                profile.image(),
                format == Format.INTEL_HEX));
      }
    }
    return cases.stream();
  }

  /** Empty if it was refused, with a sentence. Any other exception fails the test. */
  private static Optional<Image> read(byte[] file, Chip chip) {
    try {
      return Optional.of(ProfileFiles.parse(file, chip).profile().image());
    } catch (InputException refused) {
      assertThat(refused.getMessage()).hasSizeGreaterThan(20).matches("(?s).*[.?]");
      return Optional.empty();
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aFileCutShortIsRefusedOrStillRight(Case one) {
    int whole = one.file.length;
    assertThat(read(one.file, one.chip)).contains(one.image);
    // Every length near the end, where a cut is hardest to see.
    for (int length = 0;
        length < whole;
        length += whole - length > 40 ? 1 + (whole - length) / 8 : 1) {
      assertThat(read(Arrays.copyOf(one.file, length), one.chip).orElse(one.image))
          .as("cut at %d", length)
          .isEqualTo(one.image);
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void damageGivesAProfileOrAMessage(Case one) {
    Random random = new Random(one.toString().hashCode());
    for (int round = 0; round < 25; round++) {
      byte[] bytes = one.file.clone();
      for (int hits = 1 << random.nextInt(8); hits > 0; hits--) {
        bytes[random.nextInt(bytes.length)] =
            random.nextBoolean() ? MARKS[random.nextInt(MARKS.length)] : (byte) random.nextInt();
      }
      Optional<Image> image = read(bytes, one.chip);
      if (one.checksummed) {
        assertThat(image.orElse(one.image)).isEqualTo(one.image);
      }
    }
  }

  @Test
  void noiseIsRefusedUnlessItHasTheSizeOfAnImage() {
    Random random = new Random(7);
    for (Chip chip : Chips.all()) {
      for (int size = 0; size < 100; size++) {
        byte[] noise = new byte[size];
        random.nextBytes(noise);
        if (size != chip.map().settingsSize()) {
          assertThat(read(noise, chip)).isEmpty();
        }
      }
    }
  }

  /** A pattern that backtracked would take hours over these, or overflow the stack. */
  @ParameterizedTest
  @ValueSource(strings = {"/*", "a", "0 ", "= ", "\"", ",", "\n00:", ":00000000"})
  void longRepetitionsAreRefused(String piece) {
    for (String start : List.of("", "section, name, value\n")) {
      assertThat(
              read(
                  (start + piece.repeat(50_000 / piece.length())).getBytes(UTF_8),
                  Chips.byDefault()))
          .isEmpty();
    }
  }
}
