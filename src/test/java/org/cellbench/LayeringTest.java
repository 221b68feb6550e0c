package org.cellbench;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Path;
import java.util.Arrays;
import org.cellbench.bridge.Adapters;
import org.cellbench.chip.Chips;
import org.cellbench.disk.BusyFiles;
import org.cellbench.virtual.RehearsalChip;
import org.cellbench.virtual.VirtualDevices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the package table of docs/architecture.md. */
class LayeringTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.cellbench");

  // "chip" without dots is that package alone: the value types, never a particular chip.
  @ParameterizedTest
  @CsvSource({
    "units, ''",
    "register, units..",
    "bus, ''",
    "disk, ''",
    "bridge, bus..",
    "chip, units.. register.. bus..",
    "virtual, bus.. disk",
    "profile, disk units.. register.. chip",
    "service, disk units.. register.. bus.. bridge chip virtual profile..",
    "ui, service.. units.. register.. bus chip profile..",
    "cli, service.. units.. register.. bus chip profile.."
  })
  void aLayerUsesOnlyWhatItMay(String layer, String mayUse) {
    String[] allowed =
        Arrays.stream((layer + ".. " + mayUse).strip().split(" "))
            .map(name -> "org.cellbench." + name)
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage("org.cellbench." + layer + "..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.cellbench..").and(not(resideInAnyPackage(allowed))))
        .allowEmptyShould(true)
        .check(CLASSES);
  }

  // A catalogue lists its members, which build on the package that it is in.
  @Test
  void noPackagesUseEachOtherInACircle() {
    slices()
        .matching("org.cellbench.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(
            belongToAnyOf(Adapters.class, Chips.class, VirtualDevices.class, RehearsalChip.class),
            alwaysTrue())
        .check(CLASSES);
  }

  @ParameterizedTest
  @CsvSource({"ui.shell, ui", "cli, cli"})
  void nothingReachesUpToWhatAssemblesIt(String top, String layer) {
    noClasses()
        .that()
        .resideInAPackage("org.cellbench." + layer + "..")
        .and()
        .resideOutsideOfPackage("org.cellbench." + top)
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.cellbench." + top)
        .check(CLASSES);
  }

  @Test
  void everyPackageSaysWhatItIsFor() {
    assertThat(CLASSES.stream().map(JavaClass::getPackageName).distinct())
        .allSatisfy(
            name ->
                assertThat(Path.of("src/main/java", name.replace('.', '/'), "package-info.java"))
                    .exists());
  }

  // On Windows either fails while a scanner holds the file.
  @Test
  void everyRenameAndRemovalWaitsForABusyFile() {
    noClasses()
        .that()
        .doNotBelongToAnyOf(BusyFiles.class)
        .should()
        .accessTargetWhere(
            describe(
                "renames or removes a file",
                access ->
                    access
                        .getTarget()
                        .getFullName()
                        .matches("java\\.(io\\.File|nio\\.file\\.Files)\\.(move|rename|delete).*")))
        .check(CLASSES);
  }

  @Test
  void onlyTheWindowLoadsJavaFx() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.cellbench.ui..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("javafx..", "java.awt..", "org.jfree..")
        .check(CLASSES);
  }
}
