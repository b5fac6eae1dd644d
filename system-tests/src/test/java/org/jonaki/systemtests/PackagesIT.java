package org.jonaki.systemtests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jonaki.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What can be seen of the Debian packages without root. deploy/debian/trial installs and runs them. */
class PackagesIT {
    private static final String VERSION = System.getProperty("jonaki.version");

    @TempDir
    private Path folder;

    @Test
    void theAgentsIsSmallAndHasOnlyItsOwnCommands() throws Exception {
        Shell shell = unpacked("agent");

        assertThat(Files.size(deb("agent"))).isLessThanOrEqualTo(30_000_000);
        assertThat(shell.run("usr/share/jonaki-agent/bin/jonaki --help"))
                .containsPattern("(?m)^  agent ")
                .doesNotContainPattern("(?m)^  (controller|demo|sim|plan|backtest) ");
        assertThat(shell.run("usr/share/jonaki-agent/bin/jonaki device profiles"))
                .contains("eastron-sdm230");
    }

    @Test
    void theControllersStarterSiteIsValid() throws Exception {
        assertThat(unpacked("controller").run("cd usr/share/jonaki-controller; bin/jonaki check starter.yaml"))
                .contains("My village");
    }

    private Shell unpacked(String name) throws Exception {
        Needs.program("dpkg-deb");
        var shell = new Shell(folder, Map.of("DEB", deb(name).toString()));
        shell.run("dpkg-deb --extract \"$DEB\" .");
        return shell;
    }

    private static Path deb(String name) {
        return Path.of("deploy/target/jonaki-" + name + "_" + VERSION + "_all.deb")
                .toAbsolutePath();
    }
}
