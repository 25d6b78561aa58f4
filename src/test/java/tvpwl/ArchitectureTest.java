package tvpwl;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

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
          "tvpwl",
          "tvpwl.image",
          "tvpwl.tune",
          "tvpwl.pilot",
          "tvpwl.noise",
          "tvpwl.solver",
          "tvpwl.grid");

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
          .dependOnClassesThat()
          .resideInAnyPackage(layers(0, i))
          .check(CLASSES);
    }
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
