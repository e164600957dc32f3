package pell;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("pell");

  @Test
  void packagesDependDownwardOnly() {
    var layers = layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (String name :
        "arith size bound sieve solver family search files store estimate report spark bench cli"
            .split(" ")) {
      layers = layers.layer(name).definedBy("pell.internal." + name);
    }
    layers
        .whereLayer("arith")
        .mayNotAccessAnyLayer()
        .whereLayer("size")
        .mayOnlyAccessLayers("arith")
        .whereLayer("bound")
        .mayOnlyAccessLayers("arith")
        .whereLayer("sieve")
        .mayOnlyAccessLayers("arith", "size")
        .whereLayer("solver")
        .mayOnlyAccessLayers("arith", "size")
        .whereLayer("family")
        .mayOnlyAccessLayers("arith", "solver")
        .whereLayer("search")
        .mayOnlyAccessLayers("arith", "size", "bound", "sieve", "solver")
        .whereLayer("files")
        .mayOnlyAccessLayers("arith")
        .whereLayer("store")
        .mayOnlyAccessLayers("arith", "size", "solver", "search", "files")
        .whereLayer("estimate")
        .mayOnlyAccessLayers("size", "search", "store")
        .whereLayer("spark")
        .mayOnlyAccessLayers("arith", "size", "solver", "search", "files", "store", "report")
        .whereLayer("report")
        .mayOnlyAccessLayers("arith", "search", "store")
        .whereLayer("bench")
        .mayOnlyAccessLayers("search", "files", "store")
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .check(PRODUCT);
  }

  @Test
  void mathematicsNeedsNeitherSparkNorHadoop() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..arith", "..size", "..bound", "..sieve", "..solver", "..family", "..search")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache..", "scala..", "com.fasterxml..", "picocli..")
        .check(PRODUCT);
  }
}
