package org.jonaki.systemtests;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.File;
import java.net.Socket;
import java.util.regex.Pattern;
import org.jonaki.protocol.time.PeriodicLoop;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of docs/architecture.md. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(
                    location -> !location.contains("org/jonaki/testing/") && !location.contains("/templates/"))
            .importPackages("org.jonaki");

    private static final String[] PURE = {
        "org.jonaki.control..", "org.jonaki.optimizer..", "org.jonaki.agent.control..", "org.jonaki.simulator.plant.."
    };

    private static final Pattern IMPURE_CALL =
            Pattern.compile("java\\.lang\\.System\\.(currentTimeMillis|nanoTime|getenv|getProperty|out|err)\\b.*"
                    + "|java\\.time\\..*\\.(now|system\\w*)\\(.*"
                    + "|java\\.lang\\.Math\\.random\\(\\)"
                    + "|java\\.util\\.\\w*Random\\.<init>\\(\\)"
                    + "|java\\.util\\..*\\.parallel(Stream)?\\(\\)");

    @Test
    void importsRunOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitecture()
                .layer("cli")
                .definedBy("org.jonaki.cli..")
                .layer("simulator")
                .definedBy("org.jonaki.simulator..")
                .layer("agent")
                .definedBy("org.jonaki.agent..")
                .layer("server")
                .definedBy("org.jonaki.server..")
                .layer("control")
                .definedBy("org.jonaki.control..")
                .layer("planner")
                .definedBy("org.jonaki.planner..")
                .layer("optimizer")
                .definedBy("org.jonaki.optimizer..")
                .layer("model")
                .definedBy("org.jonaki.model..")
                .layer("protocol")
                .definedBy("org.jonaki.protocol..")
                .layer("chart")
                .definedBy("org.jonaki.chart..")
                .layer("input")
                .definedBy("org.jonaki.input..")
                .whereLayer("chart")
                .mayNotAccessAnyLayer()
                .whereLayer("simulator")
                .mayOnlyAccessLayers("chart", "agent", "server", "control", "model", "protocol", "input")
                .whereLayer("agent")
                .mayOnlyAccessLayers("protocol", "input")
                .whereLayer("server")
                .mayOnlyAccessLayers("control", "optimizer", "model", "protocol", "input")
                .whereLayer("control")
                .mayOnlyAccessLayers("optimizer", "model", "protocol", "input")
                .whereLayer("planner")
                .mayOnlyAccessLayers("chart", "optimizer", "model", "protocol", "input")
                .whereLayer("optimizer")
                .mayOnlyAccessLayers("model", "protocol", "input")
                .whereLayer("model")
                .mayOnlyAccessLayers("protocol", "input")
                .whereLayer("protocol")
                .mayNotAccessAnyLayer()
                .whereLayer("input")
                .mayNotAccessAnyLayer()
                .check(PRODUCT);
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
        "org.sqlite.., org.jonaki.agent.store org.jonaki.server.store",
        "org.newsclub.., org.jonaki.cli",
        "org.apache.activemq.., org.jonaki.server.broker",
        "io.micronaut.., org.jonaki.server.api org.jonaki.server.console",
        "com.ibm.icu.., org.jonaki.server.i18n",
        "io.netty.., org.jonaki.server.broker",
        "org.bouncycastle.., org.jonaki.server.pki org.jonaki.server.auth",
        "com.google.zxing.., org.jonaki.server.api",
        "io.micrometer.., org.jonaki.server.api",
        "com.influxdb.., org.jonaki.server.history",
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
