package org.cellbench.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.register.Field;
import org.cellbench.units.InputException;
import org.junit.jupiter.api.Test;

class ComparisonTest {
  private final Chip chip = Chips.byDefault();

  private Profile with(Profile profile, String name, String value) throws InputException {
    return ProfileEdits.set(profile, chip.map().setting(name), value).profile();
  }

  @Test
  void copyingEverythingLeavesNoDifference() throws Exception {
    Profile b = with(ProfileFiles.shipped(chip, "isl94202-nmc-7s.json"), "TGAIN", "true");
    Comparison comparison = Comparison.of(Profile.factory(chip), "a", b, "b");
    assertThat(comparison.takeFromB(comparison.changes(), List.of()).profile().image())
        .isEqualTo(b.image());
  }

  @Test
  void aCurrentKeepsItsAmperesOnAnotherShunt() throws Exception {
    Profile factory = Profile.factory(chip);
    Profile a = factory.withBoard(factory.board().withShunt(0.002));
    Profile b =
        with(
            with(factory.withBoard(factory.board().withShunt(0.001)), "DOC", "24 A"),
            "OV",
            "4.1 V");
    Comparison comparison = Comparison.of(a, "a", b, "b");
    Field doc = chip.map().setting("DOC");

    Profile copied =
        comparison
            .takeFromB(
                comparison.changes().stream().filter(change -> change.field().equals(doc)).toList(),
                List.of())
            .profile();

    assertThat(comparison.caveats()).hasSize(1);
    assertThat(chip.map().differing(copied.image(), a.image())).containsExactly(doc);
    // 24 A through 2 mOhm is 48 mV, the sixth step.
    assertThat(copied.image().get(doc)).isEqualTo(5);
  }

  @Test
  void copyingAGainAloneLeavesTheDegrees() throws Exception {
    Profile a = ProfileFiles.shipped(chip, "isl94202-nmc-7s.json");
    Field gain = chip.map().setting("TGAIN");
    Profile b = with(with(a, "TGAIN", String.valueOf(!a.image().isSet(gain))), "OV", "4.1 V");
    Comparison comparison = Comparison.of(a, "a", b, "b");

    Profile copied =
        comparison
            .takeFromB(
                comparison.changes().stream()
                    .filter(change -> change.field().equals(gain))
                    .toList(),
                List.of())
            .profile();

    Field hot = chip.map().setting("COT");
    assertThat(copied.image().get(gain)).isEqualTo(b.image().get(gain));
    assertThat(hot.value(copied.context()).orElseThrow())
        .isCloseTo(hot.value(a.context()).orElseThrow(), within(0.2));
  }
}
