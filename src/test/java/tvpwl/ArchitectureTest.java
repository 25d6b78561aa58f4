package tvpwl;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import tvpwl.engine.Run;

/** Imports go one way. */
class ArchitectureTest {
  /** From the top down. A package may use only those after it. */
  private static final List<String> LAYERS =
      List.of(
          "tvpwl.cli..",
          "tvpwl.imagej..",
          "tvpwl.batch..",
          "tvpwl.io.format",
          "tvpwl.io.tiff",
          "tvpwl.io.ome",
          "tvpwl.io.png",
          "tvpwl.io",
          "tvpwl.imageplus..",
          "tvpwl.command",
          "tvpwl.command.option",
          "tvpwl.metrics",
          "tvpwl.ops",
          "tvpwl",
          "tvpwl.engine",
          "tvpwl.notice",
          "tvpwl.image",
          "tvpwl.tune",
          "tvpwl.pilot",
          "tvpwl.noise",
          "tvpwl.solver",
          "tvpwl.grid");

  /** What the engine may know of the API above it, in place of a twin of each. */
  private static final DescribedPredicate<JavaClass> PLAIN_VALUES =
      resideInAPackage("tvpwl")
          .and(
              JavaClass.Predicates.ENUMS
                  .or(assignableTo(Exception.class))
                  .or(belongToAnyOf(Settings.class, Camera.class, Monitor.class)));

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("tvpwl");

  private static String[] layers(int from, int to) {
    return LAYERS.subList(from, to).toArray(String[]::new);
  }

  @Test
  void noPackageUsesOneAboveIt() {
    classes().should().resideInAnyPackage(layers(0, LAYERS.size())).check(CLASSES);
    for (int i = 1; i < LAYERS.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(layers(i, LAYERS.size()))
          .should()
          .dependOnClassesThat(resideInAnyPackage(layers(0, i)).and(not(PLAIN_VALUES)))
          .check(CLASSES);
    }
    noClasses()
        .that()
        .resideInAnyPackage(layers(LAYERS.indexOf("tvpwl.engine") + 1, LAYERS.size()))
        .should()
        .dependOnClassesThat(PLAIN_VALUES)
        .check(CLASSES);
  }

  @Test
  void theRootHoldsThePublicApiAlone() {
    classes()
        .that()
        .resideInAPackage("tvpwl")
        .and()
        .areTopLevelClasses()
        .and()
        .doNotHaveSimpleName("package-info")
        .should()
        .bePublic()
        .check(CLASSES);
  }

  @Test
  void noStepReachesBackThroughTheRun() {
    noClasses()
        .that()
        .resideInAPackage("tvpwl.engine")
        .and(not(belongToAnyOf(Run.class)))
        .should()
        .dependOnClassesThat(belongToAnyOf(Run.class))
        .check(CLASSES);
  }

  @Test
  void nothingFromTheCommandsDownKnowsImageJOrAwt() {
    noClasses()
        .that()
        .resideInAnyPackage(layers(LAYERS.indexOf("tvpwl.command"), LAYERS.size()))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("ij..", "java.awt..", "javax.swing..")
        .check(CLASSES);
  }

  @Test
  void thePluginNeedsOnlyWhatFijiShips() {
    classes()
        .that()
        .resideOutsideOfPackage("tvpwl.cli..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "tvpwl..",
            "java..",
            "javax..",
            "org.w3c..",
            "org.xml..",
            "ij..",
            "net.imglib2..",
            "org.scijava..",
            "org.jspecify..",
            "")
        .check(CLASSES);
  }
}
