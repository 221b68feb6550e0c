package org.cellbench.chip;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.cellbench.profile.ProfileWithRemarks;
import org.cellbench.profile.format.ProfileFiles;
import org.cellbench.register.Field;
import org.cellbench.register.Finding;
import org.cellbench.register.RegisterMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every chip's declaration must hold to. */
class CatalogueTest {
  static List<Chip> chips() {
    return Chips.all();
  }

  @ParameterizedTest
  @MethodSource("chips")
  void eachBitHasOneDescribedField(Chip chip) {
    RegisterMap map = chip.map();
    assertThat(map.fields()).extracting(Field::name).doesNotHaveDuplicates();
    assertThat(map.fields())
        .noneMatch(field -> field.title().isBlank() || field.description().isBlank());
    for (int address = 0; address < map.size(); address++) {
      int taken = 0;
      for (Field field : map.at(address)) {
        assertThat(taken & field.maskAt(address)).as(field.name()).isZero();
        taken |= field.maskAt(address);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("chips")
  void itsStartingPointsAreCompleteAndPassTheirChecks(Chip chip) throws Exception {
    for (String name : chip.startingPoints()) {
      ProfileWithRemarks read = ProfileFiles.open(Path.of("profiles", name), chip).content();
      assertThat(read.remarks()).as(name).isEmpty();
      assertThat(read.check()).as(name).noneMatch(Finding::isError);
    }
  }

  @Test
  void everyShippedProfileIsOffered() {
    assertThat(Path.of("profiles").toFile().list((folder, name) -> !name.equals("scenarios")))
        .containsExactlyInAnyOrderElementsOf(
            chips().stream().flatMap(chip -> chip.startingPoints().stream()).toList());
  }

  @ParameterizedTest
  @MethodSource("chips")
  void itIsFoundByItsOwnId(Chip chip) throws Exception {
    assertThat(Chips.named(chip.id().toUpperCase(Locale.ROOT))).isSameAs(chip);
  }
}
