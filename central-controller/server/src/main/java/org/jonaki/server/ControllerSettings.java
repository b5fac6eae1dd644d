package org.jonaki.server;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Optional;
import org.jonaki.control.fleet.Pace;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.link.BrokerUrl;

/**
 * How to run one controller.
 *
 * @param httpPort on loopback; 0 for any free port
 * @param adminToken if empty, one is made and kept in the data folder
 * @param clock the village's time of day, which in a simulation is not this machine's
 */
public record ControllerSettings(
        Site site,
        Path dataFolder,
        int httpPort,
        Broker broker,
        Optional<String> adminToken,
        Pace pace,
        InstantSource clock) {

    /** Which broker to use. */
    public sealed interface Broker {}

    /** Run one inside the controller. Port 0 is any free port. */
    public record Embedded(InetSocketAddress address) implements Broker {}

    /** Use one that runs elsewhere. */
    public record External(BrokerUrl url) implements Broker {}
}
