package org.jonaki.systemtests;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.File;
import java.net.Socket;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jonaki.model.site.Hydro;
import org.jonaki.model.site.Pv;
import org.jonaki.model.site.Wind;
import org.jonaki.protocol.time.PeriodicLoop;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of docs/architecture.md. */
class ArchitectureTest {
    private static final Pattern TEST_OR_GENERATED =
            Pattern.compile(".*(-tests\\.jar|/org/jonaki/(testing|systemtests)/|/templates/|/\\$).*");

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.matches(TEST_OR_GENERATED))
            .importPackages("org.jonaki");

    private static final String[] PURE = {
        "org.jonaki.control..",
        "org.jonaki.optimizer..",
        "org.jonaki.billing.rating..",
        "org.jonaki.agent.control..",
        "org.jonaki.simulator.plant.."
    };

    private static final Pattern IMPURE_CALL =
            Pattern.compile("java\\.lang\\.System\\.(currentTimeMillis|nanoTime|getenv|getProperty|out|err)\\b.*"
                    + "|java\\.time\\..*\\.(now|system\\w*)\\(.*"
                    + "|java\\.lang\\.Math\\.random\\(\\)"
                    + "|java\\.util\\.\\w*Random\\.<init>\\(\\)"
                    + "|java\\.util\\..*\\.parallel(Stream)?\\(\\)");

    /** Maven holds what a module declares. This also holds what it may use through another. */
    @ParameterizedTest
    @CsvSource({
        "simulator, agent server control billing database model chart protocol input",
        "agent, protocol input",
        "server, control billing database optimizer model protocol input",
        "control, optimizer model protocol input",
        "billing, database model protocol input",
        "database, protocol input",
        "planner, optimizer model chart protocol input",
        "optimizer, model protocol input",
        "model, protocol input",
        "protocol, ''",
        "chart, ''",
        "input, ''"
    })
    void importsRunOneWay(String module, String mayUse) {
        String[] allowed = Stream.of((module + " " + mayUse).split(" "))
                .map(name -> "org.jonaki." + name + "..")
                .toArray(String[]::new);

        noClasses()
                .that()
                .resideInAPackage(allowed[0])
                .should()
                .dependOnClassesThat(resideInAPackage("org.jonaki..").and(resideOutsideOfPackages(allowed)))
                .check(PRODUCT);
    }

    @Test
    void controlShowsOnlyItsSnapshotItsInputsAndWhatItStores() {
        String[] visible = Stream.of(
                        "", ".snapshot", ".operator", ".alarm", ".plan", ".state", ".time", ".commissioning")
                .map(name -> "org.jonaki.control" + name)
                .toArray(String[]::new);

        noClasses()
                .that()
                .resideOutsideOfPackage("org.jonaki.control..")
                .should()
                .dependOnClassesThat(resideInAPackage("org.jonaki.control..").and(resideOutsideOfPackages(visible)))
                .check(PRODUCT);
    }

    @Test
    void controlAndTheOptimizerKnowNoKindOfRenewable() {
        noClasses()
                .that()
                .resideInAnyPackage("org.jonaki.control..", "org.jonaki.optimizer..", "org.jonaki.server.console..")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Pv.class, Wind.class, Hydro.class)
                .check(PRODUCT);
    }

    @Test
    void aClassNameMeansOneThing() {
        assertThat(PRODUCT.stream()
                        .filter(type ->
                                type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                        .map(JavaClass::getSimpleName))
                .doesNotHaveDuplicates();
    }

    @Test
    void thePlantAndItsDevicesShareNoBeliefWithWhatIsTestedAgainstThem() {
        noClasses()
                .that()
                .resideInAnyPackage("org.jonaki.simulator.plant..", "org.jonaki.simulator.device..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.jonaki.optimizer..", "org.jonaki.control..", "org.jonaki.agent..")
                .check(PRODUCT);
    }

    @Test
    void controlCodeHasNoThreadSocketFileOrLog() {
        noClasses()
                .that()
                .resideInAnyPackage(PURE)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "java.net..",
                        "java.nio.file..",
                        "java.nio.channels..",
                        "java.util.concurrent..",
                        "java.security..",
                        "org.slf4j..",
                        "org.jonaki.protocol.link..")
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(Thread.class, File.class, PeriodicLoop.class)
                .check(PRODUCT);
    }

    @Test
    void virtualTimeHasNoThreadOrSocket() {
        noClasses()
                .that()
                .resideInAnyPackage("org.jonaki.simulator.virtual..", "org.jonaki.simulator.safety..")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Thread.class, Socket.class, PeriodicLoop.class)
                .check(PRODUCT);
    }

    @Test
    void controlCodeHasNoClockOrUnseededRandomNumber() {
        DescribedPredicate<JavaAccess<?>> impure = DescribedPredicate.describe(
                "a clock, the environment or chance",
                access -> IMPURE_CALL.matcher(access.getTarget().getFullName()).matches());

        noClasses()
                .that()
                .resideInAnyPackage(PURE)
                .should()
                .accessTargetWhere(impure)
                .check(PRODUCT);
    }

    @ParameterizedTest
    @CsvSource({
        "org.eclipse.paho.., org.jonaki.protocol.link",
        "com.ghgande.j2mod.., org.jonaki.agent.modbus org.jonaki.simulator.device",
        "com.pi4j.., org.jonaki.agent.pins",
        "org.sqlite.., org.jonaki.agent.store org.jonaki.database",
        "org.newsclub.., org.jonaki.cli",
        "org.apache.activemq.., org.jonaki.server.broker",
        "io.micronaut.., org.jonaki.server.api.. org.jonaki.server.console.. org.jonaki.server.i18n",
        "com.ibm.icu.., org.jonaki.server.i18n",
        "io.netty.., org.jonaki.server.broker org.jonaki.server.api",
        "org.bouncycastle.., org.jonaki.server.pki org.jonaki.server.auth",
        "com.google.zxing.., org.jonaki.server.api",
        "io.micrometer.., org.jonaki.server.api",
        "com.influxdb.., org.jonaki.server.history",
        "org.apache.commons.csv.., org.jonaki.input org.jonaki.model.series org.jonaki.model.weather",
        "net.e175.., org.jonaki.planner.resource",
        "picocli.., org.jonaki.cli"
    })
    void librariesSitInTheirAdapters(String library, String adapters) {
        noClasses()
                .that()
                .resideOutsideOfPackages(adapters.split(" "))
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library)
                .check(PRODUCT);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.jonaki.(**)").should().beFreeOfCycles().check(PRODUCT);
    }
}
