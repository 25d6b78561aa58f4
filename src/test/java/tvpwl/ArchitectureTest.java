package tvpwl;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.List;
import org.junit.jupiter.api.Test;
import tvpwl.engine.Run;
import tvpwl.engine.setup.Setup;

/** Imports go one way. */
class ArchitectureTest {
  /** From the top down. A package may use only those after it. */
  private static final List<String> LAYERS =
      List.of(
          "tvpwl.cli",
          "tvpwl.imagej..",
          "tvpwl.batch",
          "tvpwl.filerun.volume",
          "tvpwl.filerun",
          "tvpwl.command",
          "tvpwl.job",
          "tvpwl.job.option",
          "tvpwl.io.bioformats",
          "tvpwl.io.format",
          "tvpwl.io.ngff",
          "tvpwl.io.zarr",
          "tvpwl.io.tiff",
          "tvpwl.io.tiff.container",
          "tvpwl.io.ome",
          "tvpwl.io.png",
          "tvpwl.io",
          "tvpwl.io.imageplus",
          "tvpwl.metrics",
          "tvpwl.ops",
          "tvpwl.engine",
          "tvpwl.engine.setup",
          "tvpwl",
          "tvpwl.wording",
          "tvpwl.image",
          "tvpwl.auto.tune",
          "tvpwl.auto.pilot.movie",
          "tvpwl.auto.pilot",
          "tvpwl.auto.pilot.fourier",
          "tvpwl.auto.noise.estimate",
          "tvpwl.auto.noise.defect",
          "tvpwl.auto.noise",
          "tvpwl.solver",
          "tvpwl.solver.regulariser",
          "tvpwl.image.grid",
          "tvpwl.auto.heuristic",
          "tvpwl.auto");

  /** What the checks and the wording of settings may know of the API above them. */
  private static final DescribedPredicate<JavaClass> PLAIN_VALUES =
      resideInAPackage("tvpwl")
          .and(
              JavaClass.Predicates.ENUMS
                  .or(assignableTo(Exception.class))
                  .or(belongToAnyOf(Gamma.class)));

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
      DescribedPredicate<JavaClass> above = resideInAnyPackage(layers(0, i));
      // The API's values lie below the engine, and its entry point above.
      if (LAYERS.get(i).equals("tvpwl")) {
        noClasses()
            .that()
            .resideInAPackage("tvpwl")
            .and(not(belongToAnyOf(Denoiser.class)))
            .should()
            .dependOnClassesThat(above)
            .check(CLASSES);
      } else {
        noClasses()
            .that()
            .resideInAPackage(LAYERS.get(i))
            .should()
            .dependOnClassesThat(
                LAYERS.get(i).equals("tvpwl.wording") ? above.and(not(PLAIN_VALUES)) : above)
            .check(CLASSES);
      }
    }
  }

  @Test
  void noClassesOfTheApiAndTheEngineFormACircle() {
    List<String> packages =
        LAYERS.subList(LAYERS.indexOf("tvpwl.ops"), LAYERS.indexOf("tvpwl.auto.tune"));
    SliceAssignment byFile =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            return packages.contains(type.getPackageName())
                ? SliceIdentifier.of(type.getName().replaceFirst("\\$.*", ""))
                : SliceIdentifier.ignore();
          }

          @Override
          public String getDescription() {
            return "source files";
          }
        };
    slices().assignedFrom(byFile).should().beFreeOfCycles().check(CLASSES);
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
  void noStepOrValueReachesBackThroughTheRun() {
    noClasses()
        .that()
        .resideInAnyPackage("tvpwl", "tvpwl.engine")
        .and(not(belongToAnyOf(Run.class, Denoiser.class)))
        .should()
        .dependOnClassesThat(belongToAnyOf(Run.class))
        .check(CLASSES);
    noClasses()
        .that(not(belongToAnyOf(Run.class)))
        .should()
        .callConstructorWhere(target(owner(equivalentTo(Setup.class))))
        .check(CLASSES);
  }

  @Test
  void neitherTheCommandsNorTheJobNorTheEngineKnowsImageJOrAwt() {
    noClasses()
        .that()
        .resideInAnyPackage(layers(LAYERS.indexOf("tvpwl.metrics"), LAYERS.size()))
        .or()
        .resideInAnyPackage("tvpwl.command", "tvpwl.job..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("ij..", "java.awt..", "javax.swing..")
        .check(CLASSES);
  }

  @Test
  void allButZarrAndTheCommandLineNeedOnlyImageJSciJavaAndImgLib2() {
    classes()
        .that()
        .resideOutsideOfPackages(
            "tvpwl.cli..", "tvpwl.filerun.volume", "tvpwl.io.ngff", "tvpwl.io.zarr")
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
