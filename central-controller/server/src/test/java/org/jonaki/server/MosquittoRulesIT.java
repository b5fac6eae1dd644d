package org.jonaki.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jonaki.protocol.link.BrokerUrl;
import org.jonaki.testing.Loopback;
import org.jonaki.testing.Mosquitto;
import org.jonaki.testing.Needs;
import org.junit.jupiter.api.AutoClose;

/** With the configuration that is shipped. */
class MosquittoRulesIT extends BrokerRulesContract {
    @AutoClose
    private Mosquitto mosquitto;

    @Override
    ControllerFixture start() throws IOException {
        Needs.program("mosquitto");
        int port = Loopback.freePort();
        var started = new ControllerFixture(
                data, new ControllerSettings.External(BrokerUrl.parse("ssl://127.0.0.1:" + port)));
        mosquitto = new Mosquitto(
                data,
                port,
                Files.readString(Path.of("deploy/mosquitto/mosquitto.conf"))
                        .replace("/var/lib/jonaki", data.toString()));
        return started;
    }

    @Override
    void rulesHaveChanged() throws IOException {
        mosquitto.reload();
    }
}
