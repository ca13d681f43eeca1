package org.understudy.service;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ModuleBoundaryTest {
    private static final String SERVICE = "org.understudy.service.";
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.understudy.engine", "org.understudy.service");

    private static final Set<String> FOUNDATIONS = Set.of("api", "problem", "database", "access", "audit", "web");

    /** These stand on all the features, and no feature on them. */
    private static final Set<String> OUTERMOST = Set.of("sharing", "protocol", "archive");

    /** The features that each one may use, besides the foundations. Upstream tells downstream by events. */
    private static final Map<String, Set<String>> UPSTREAM = Map.ofEntries(
            Map.entry("study", Set.of()),
            Map.entry("backup", Set.of()),
            Map.entry("table", Set.of()),
            Map.entry("layout", Set.of("table")),
            Map.entry("observation", Set.of("study", "table")),
            Map.entry("fileimport", Set.of("study", "observation", "table", "layout")),
            Map.entry("suggestion", Set.of("study", "observation")),
            Map.entry("selection", Set.of("study", "observation", "suggestion")),
            Map.entry("registry", Set.of("study", "observation")),
            Map.entry("training", Set.of("study", "observation", "registry")),
            Map.entry("savings", Set.of("study", "observation", "registry")),
            Map.entry("query", Set.of("study", "observation", "registry", "savings", "table", "layout", "fileimport")));

    @Test
    void theEngineIsPlainJava() {
        classes()
                .that()
                .resideInAPackage("org.understudy.engine..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "org.understudy.engine..",
                        "java.lang..",
                        "java.util..",
                        "java.io..",
                        "java.nio..",
                        "java.math..",
                        "java.time..",
                        "org.jspecify..",
                        "")
                .check(CODE);
    }

    @Test
    void theServiceKeepsOutOfTheEnginesInternals() {
        noClasses()
                .that()
                .resideInAPackage(SERVICE + ".")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.understudy.engine.internal..")
                .check(CODE);
    }

    @Test
    void featuresUseOnlyWhatIsUpstream() {
        List<String> violations = CODE.stream()
                .filter(type -> type.getPackageName().startsWith(SERVICE))
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> use.getTargetClass().getPackageName().startsWith(SERVICE))
                .filter(use -> !mayUse(feature(use.getOriginClass()), feature(use.getTargetClass())))
                .map(use -> use.getDescription())
                .toList();

        assertThat(violations).isEmpty();
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("org.understudy.(**)").should().beFreeOfCycles().check(CODE);
    }

    @Test
    void queriesHoldNoDatabaseCode() {
        noClasses()
                .that()
                .resideInAPackage(SERVICE + "query..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "java.sql..",
                        "jakarta.persistence..",
                        "org.springframework.jdbc..",
                        "org.springframework.data..",
                        "org.springframework.transaction..")
                .check(CODE);
    }

    @Test
    void nothingUsesJavaSerialization() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(ObjectInputStream.class, ObjectOutputStream.class)
                .check(CODE);
    }

    @Test
    void everyHandWrittenPackageIsCheckedForNulls() {
        Stream<String> unmarked = CODE.stream()
                .filter(type -> !type.getPackageName().startsWith(SERVICE + "api"))
                .filter(type -> !type.getPackage().isAnnotatedWith(NullMarked.class))
                .map(JavaClass::getPackageName)
                .distinct();

        assertThat(unmarked).isEmpty();
    }

    private static boolean mayUse(String from, String to) {
        return from.equals(to)
                || FOUNDATIONS.contains(to)
                || (OUTERMOST.contains(from) && UPSTREAM.containsKey(to))
                || UPSTREAM.getOrDefault(from, Set.of()).contains(to);
    }

    private static String feature(JavaClass type) {
        return type.getPackageName().substring(SERVICE.length()).replaceFirst("\\..*", "");
    }
}
