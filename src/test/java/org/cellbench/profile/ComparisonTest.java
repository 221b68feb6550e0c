package org.cellbench.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cellbench.chip.Chip;
import org.cellbench.chip.Chips;
import org.cellbench.profile.format.ProfileFiles;
import org.cellbench.register.Field;
import org.cellbench.register.Image;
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

  @Test
  void limitsThatTheHostEnforcesAreComparedAndCopied() throws Exception {
    Chip frontEnd = Chips.named("isl94208");
    Profile a = ProfileFiles.shipped(frontEnd, "isl94208-nmc-6s.json");
    Profile b = ProfileFiles.shipped(frontEnd, "isl94208-lifepo4-4s.json");
    Comparison comparison = Comparison.of(a, "a", b, "b");

    assertThat(comparison.otherValues())
        .map(one -> one.parameter().id() + " " + one.inA() + " " + one.inB())
        .contains("supervisor.ov 4.225 V 3.65 V");
    assertThat(
            comparison.takeFromB(comparison.changes(), comparison.otherValues()).profile().board())
        .isEqualTo(b.board());
    // Bare bytes say nothing of them.
    assertThat(
            Comparison.of(a, "a", Profile.of(frontEnd, frontEnd.assumedBoard(), a.image()), "b")
                .same())
        .isTrue();
  }

  @Test
  void chainsCompareAndCopyByWhatEachDeviceHolds() throws Exception {
    Chip chained = Chips.named("isl94212");
    Field limit = chained.map().setting("OVL");
    // Every way to give three devices one of two limits, against every other.
    List<List<Image>> chains = new ArrayList<>();
    for (int pattern = 0; pattern < 8; pattern++) {
      int bits = pattern;
      chains.add(
          IntStream.range(0, 3)
              .mapToObj(
                  device -> chained.map().factoryImage().with(limit, 0x1A00 + (bits >> device & 1)))
              .toList());
    }
    for (List<Image> left : chains) {
      for (List<Image> right : chains) {
        Profile a = Profile.ofDevices(chained, chained.assumedBoard(), left);
        Profile b = Profile.ofDevices(chained, chained.assumedBoard(), right);
        Comparison comparison = Comparison.of(a, "a", b, "b").onDevices(3);
        Profile copied = comparison.takeFromB(comparison.changes(), List.of()).profile();

        assertThat(comparison.same()).isEqualTo(left.equals(right));
        assertThat(IntStream.range(0, 3).mapToObj(device -> copied.context(device).image()))
            .containsExactlyElementsOf(right);
      }
    }
  }

  @Test
  void anOverrideIsNoDifferenceWhereTheChainHoldsIt() throws Exception {
    Chip chained = Chips.named("isl94212");
    Profile file =
        ProfileEdits.set(Profile.factory(chained), 0, chained.map().setting("OVL"), "4.1 V")
            .profile();
    // Of two devices, the first's value is taken for the shared one.
    Profile read =
        Profile.ofDevices(chained, file.board(), List.of(file.context(0).image(), file.image()));
    assertThat(Comparison.of(file, "file", read, "chain").onDevices(2).changes()).isEmpty();
  }
}
