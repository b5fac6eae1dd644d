package org.jonaki.server;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import org.jonaki.control.time.TimeScale;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.link.BrokerUrl;
import org.jonaki.server.enrolment.DemoControls;
import org.jonaki.server.history.InfluxTarget;

/**
 * How to run one controller.
 *
 * @param influx where telemetry is copied to, if anywhere
 * @param adminToken an administrator's, beside those that are stored
 * @param clock the village's time of day, which in a simulation is not this machine's
 * @param wallClock this machine's, by which certificates, join codes and sessions run out
 */
public record ControllerSettings(
        Site site,
        Path dataFolder,
        Web web,
        Broker broker,
        Optional<String> adminToken,
        TimeScale timeScale,
        InstantSource clock,
        InstantSource wallClock,
        Optional<InfluxTarget> influx) {
    public ControllerSettings(
            Site site,
            Path dataFolder,
            Web web,
            Broker broker,
            Optional<String> adminToken,
            TimeScale timeScale,
            InstantSource clock,
            InstantSource wallClock) {
        this(site, dataFolder, web, broker, adminToken, timeScale, clock, wallClock, Optional.empty());
    }

    public ControllerSettings withInflux(Optional<InfluxTarget> target) {
        return new ControllerSettings(site, dataFolder, web, broker, adminToken, timeScale, clock, wallClock, target);
    }

    /**
     * Where the pages and the API are. Port 0 is any free port.
     *
     * @param httpPort on loopback, the only place where it goes without TLS
     * @param announced names and addresses that CPUs are to try before those of the machine
     * @param demoControls only in the demo
     */
    public record Web(
            int httpPort, InetSocketAddress https, List<String> announced, Optional<DemoControls> demoControls) {
        public static Web onLoopback(int httpPort, int httpsPort) {
            return new Web(
                    httpPort,
                    new InetSocketAddress(InetAddress.getLoopbackAddress(), httpsPort),
                    List.of(),
                    Optional.empty());
        }

        public Web with(DemoControls offered) {
            return new Web(httpPort, https, announced, Optional.of(offered));
        }
    }

    /** Which broker to use. */
    public sealed interface Broker {}

    /** Run one inside the controller. Port 0 is any free port. */
    public record Embedded(InetSocketAddress address) implements Broker {}

    /** Use one that runs elsewhere. */
    public record External(BrokerUrl url) implements Broker {}
}
