package org.jonaki.agent.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jonaki.agent.device.Profile;
import org.jonaki.agent.device.Role;
import org.jonaki.input.BadInputException;
import org.jonaki.input.TextFile;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.link.BrokerUrl;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AgentFileTest {
    private static final Path EXAMPLE = Path.of("examples/agents/house.yaml");

    @Test
    void readsTheExample() {
        AgentConfig config = AgentFile.read(EXAMPLE);

        assertThat(config.broker()).isEqualTo(new BrokerUrl("192.168.1.10", 1883));
        assertThat(config.devices())
                .containsExactly(
                        Device.meter(Profile.EASTRON_SDM230, new Endpoint("192.168.1.20", 502), 1),
                        new Device(
                                new Id("roof-01"),
                                Role.PV,
                                Profile.SUNSPEC,
                                new Endpoint("192.168.1.21", 502),
                                126,
                                2));
        assertThat(config.relays()).hasSize(5).startsWith(new Relay(new Id("lighting"), 17, true));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tcp://192.168.1.10 | ssl://192.168.1.10 | a.yaml:5: broker is "ssl://192.168.1.10:1883", but must be a broker's address
            eastron-sdm230 | eastron-sdm23 | a.yaml:7: meter: profile is "eastron-sdm23", which is not known. Did you mean eastron-sdm230?
            kind: pv | kind: genset | a.yaml:10: source "roof-01": profile is sunspec, which cannot be a genset
            21:502", unit: 126 | 20:502", unit: 1 | a.yaml:10: source "roof-01": unit is 1, which another device at 192.168.1.20:502
            20:502 | 20:70000 | must be HOST:PORT
            pin: 27 | pin: 17 | pin is 17, which another relay already has
            category: tv | category: fans | repeats the id "fans"
            cpu: house-01 | 'fallback: {genset_start_soc: 0.7}\ncpu: x' | genset_stop_soc must be above genset_start_soc
            """)
    void namesThePlaceAndCauseOfAMistake(String right, String wrong, String error) throws IOException {
        var file = new TextFile("a.yaml", Files.readString(EXAMPLE).replace(right, wrong));

        assertThatThrownBy(() -> AgentFile.parse(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(error);
    }
}
