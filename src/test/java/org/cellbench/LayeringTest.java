package org.cellbench;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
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
    "bridge, bus..",
    "chip, units.. register.. bus..",
    "virtual, bus..",
    "profile, units.. register.. chip",
    "service, units.. register.. bus.. bridge chip virtual profile..",
    "ui, service.. units.. register.. bus chip profile",
    "cli, service.. units.. register.. bus chip profile"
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
