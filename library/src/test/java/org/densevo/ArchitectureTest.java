package org.densevo;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> LAYERS =
      List.of(
          "support",
          "files",
          "density",
          "ensemble",
          "channel",
          "evolution",
          "design",
          "code",
          "simulation",
          "paper",
          "view");
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.densevo");

  private static String[] packages(List<String> names) {
    return names.stream().map(name -> "org.densevo." + name + "..").toArray(String[]::new);
  }

  @Test
  void aPackageUsesOnlyThoseBeforeIt() {
    noClasses().should().resideOutsideOfPackages(packages(LAYERS)).check(MAIN);
    for (int i = 0; i + 1 < LAYERS.size(); i++) {
      noClasses()
          .that()
          .resideInAPackage("org.densevo." + LAYERS.get(i) + "..")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(LAYERS.subList(i + 1, LAYERS.size())))
          .check(MAIN);
    }
  }

  @Test
  void nothingComputesFromPrintedFigures() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.densevo.paper")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.densevo.paper")
        .check(MAIN);
  }

  /** Commons RNG's shuffles and samplers differ between its versions; its raw output does not. */
  @Test
  void randomWorkRestsOnRawOutputAlone() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.densevo.support..")
        .should()
        .callMethodWhere(target(owner(resideInAPackage("org.apache.commons.rng.."))))
        .check(MAIN);
  }

  @Test
  void onlyViewsKnowTablesAndCharts() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.densevo.view")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("tech.tablesaw..", "org.knowm..")
        .check(MAIN);
  }
}
