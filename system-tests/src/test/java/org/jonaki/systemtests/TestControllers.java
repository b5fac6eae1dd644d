package org.jonaki.systemtests;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import org.jonaki.agent.enrolment.AgentEnrolment;
import org.jonaki.agent.enrolment.CredentialStore;
import org.jonaki.agent.enrolment.EnrolmentException;
import org.jonaki.control.time.TimeScale;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.trust.JoinCode;
import org.jonaki.server.CentralController;
import org.jonaki.server.ControllerSettings;
import org.jonaki.server.enrolment.JoinInvitation;

/** Real controllers on loopback, for tests and benchmarks that run real agents. */
final class TestControllers {
    static final String TOKEN = "let-me-in";

    private TestControllers() {}

    static CentralController start(Site site, Path data) {
        return start(site, data, "127.0.0.1", 0, 0, List.of(), InstantSource.system());
    }

    static CentralController start(
            Site site,
            Path data,
            String bind,
            int httpsPort,
            int mqttPort,
            List<String> announced,
            InstantSource wall) {
        return new CentralController(new ControllerSettings(
                site,
                data,
                new ControllerSettings.Web(0, new InetSocketAddress(bind, httpsPort), announced, Optional.empty()),
                new ControllerSettings.Embedded(new InetSocketAddress(bind, mqttPort)),
                Optional.of(TOKEN),
                TimeScale.REAL_TIME,
                InstantSource.system(),
                wall));
    }

    /** Its CPU scans nothing, so no test ever opens a real serial port. */
    static JoinCode code(CentralController controller, String cpu) throws IOException {
        return controller
                .enrolment()
                .joining()
                .issueCode(JoinInvitation.Options.withoutScan(new Id(cpu), false), "test")
                .code();
    }

    /** Joins a CPU of the site file, and approves it with these settings. */
    static void install(CentralController controller, String cpu, Path data, String settings)
            throws IOException, EnrolmentException {
        new AgentEnrolment(new CredentialStore(Files.createDirectories(data)), List.of()).join(code(controller, cpu));
        controller
                .enrolment()
                .approve(new Id(cpu), JsonNodeFactory.instance.objectNode().put("settings", settings), "test");
    }
}
