package org.densevo;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.properties.HasModifiers.Predicates.modifier;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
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
  void eachRepresentationOfADensityStandsAlone() {
    slices()
        .matching("org.densevo.density.internal.(*)..")
        .should()
        .notDependOnEachOther()
        .check(MAIN);
    noClasses()
        .that()
        .resideInAPackage("org.densevo.density.internal")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.densevo.density.internal.*")
        .check(MAIN);
  }

  @Test
  void noInternalTypeShowsInWhatUsersCall() {
    DescribedPredicate<JavaClass> internal = resideInAPackage("org.densevo..internal..");
    for (JavaClass type : MAIN.that(not(internal).and(modifier(JavaModifier.PUBLIC)))) {
      Stream<JavaClass> inSignatures =
          type.getMembers().stream()
              .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
              .flatMap(member -> member.getAllInvolvedRawTypes().stream());
      assertEquals(
          List.of(),
          Stream.concat(
                  inSignatures,
                  Stream.concat(
                      type.getAllRawSuperclasses().stream(), type.getAllRawInterfaces().stream()))
              .filter(internal)
              .toList(),
          type.getName());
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
        .resideOutsideOfPackage("org.densevo.view..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("tech.tablesaw..", "org.knowm..")
        .check(MAIN);
  }
}
