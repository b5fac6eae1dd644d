package org.jonaki.systemtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jonaki.cli.Run.jonaki;

import java.nio.file.Path;
import java.util.regex.Pattern;
import org.jonaki.cli.Run;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.protocol.time.PeriodicLoop;
import org.jonaki.server.CentralController;
import org.jonaki.server.auth.Caller;
import org.jonaki.server.auth.SessionStore;
import org.jonaki.server.auth.UserRole;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class InitCommandIT {
    private static final Pattern PASSWORD = Pattern.compile("[0-9a-f]{5}(-[0-9a-f]{5}){3}");

    @TempDir
    private Path folder;

    @Test
    void givesAFolderThatRunsAndAPasswordOfItsOwn() throws Exception {
        Path data = folder.resolve("data");
        String password = passwordIn(jonaki(
                "controller", "init", "--data", data, "--name", "Char \"Kukri\": 2", "--timezone", "Asia/Dhaka"));
        Site site = SiteFile.read(data.resolve("site.yaml"));

        assertThat(site.name()).isEqualTo("Char \"Kukri\": 2");
        assertThat(site.id().text()).isEqualTo("char-kukri-2");
        assertThat(password)
                .isNotEqualTo(passwordIn(
                        jonaki("controller", "init", "--data", folder.resolve("other"), "--timezone", "UTC")));
        jonaki("controller", "init", "--data", data).assertRefused("set up already");
        try (CentralController controller = TestControllers.start(site, data)) {
            SessionStore sessions = controller.auth().sessions();
            String session = sessions.signIn("admin", password, "here", PeriodicLoop.now());
            assertThat(sessions.authenticate(session)).hasValue(new Caller("admin", UserRole.ADMINISTRATOR));

            String next = passwordIn(jonaki("controller", "person", "admin", "--data", data));
            assertThat(sessions.authenticate(session))
                    .as("after a new password, with the controller running")
                    .isEmpty();
            assertThat(sessions.signIn("admin", next, "here", PeriodicLoop.now()))
                    .isNotEmpty();

            String token = jonaki("controller", "token", "board", "--role", "viewer", "--data", data)
                    .out()
                    .strip();
            assertThat(controller.auth().tokens().authenticate(token))
                    .hasValue(new Caller("token:board", UserRole.VIEWER));
            jonaki("controller", "token", "board", "--revoke", "--data", data);
            assertThat(controller.auth().tokens().authenticate(token)).isEmpty();
        }
    }

    @Test
    void aBackupHasASiteFileThatIsKeptElsewhere() {
        Path site = Path.of("examples/sites/hill.yaml");
        Path zip = folder.resolve("backup.zip");
        jonaki("controller", "init", "--data", folder.resolve("data"), "--site", site);

        jonaki("controller", "backup", zip, "--data", folder.resolve("data"), "--site", site);
        jonaki("controller", "restore", zip, "--data", folder.resolve("restored"));

        assertThat(folder.resolve("restored/site.yaml")).hasSameBinaryContentAs(site);
    }

    @Test
    void onlyANeighbourGetsABridgesKey() {
        jonaki(
                        "controller",
                        "neighbour",
                        "delta",
                        folder.resolve("key.pem"),
                        "--data",
                        folder,
                        "--site",
                        "examples/sites/hill.yaml")
                .assertRefused("no tie has the neighbour \"delta\"");
    }

    @Test
    @Timeout(60)
    void theDemoKeepsOutOfARealControllersFolder() {
        jonaki("controller", "init", "--data", folder, "--timezone", "UTC");

        jonaki("demo", "--data", folder, "--port", 0).assertRefused("real controller's data folder");
    }

    private static String passwordIn(Run run) {
        return PASSWORD.matcher(run.out())
                .results()
                .findFirst()
                .orElseThrow(() -> new AssertionError(run))
                .group();
    }
}
