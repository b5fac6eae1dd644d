package org.jonaki.agent.relay;

import static org.assertj.core.api.Assertions.assertThat;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalOutputProvider;
import java.util.List;
import org.jonaki.agent.config.Relay;
import org.jonaki.protocol.Id;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Pi4jRelaysTest {
    @ParameterizedTest
    @CsvSource({"false, HIGH, LOW", "true, LOW, HIGH"})
    void startsClosedAndDrivesEitherPolarity(boolean activeLow, DigitalState closed, DigitalState open) {
        Context pi4j = Pi4J.newContextBuilder()
                .add(MockDigitalOutputProvider.newInstance())
                .build();
        var fans = new Id("fans");
        Relays relays = new Pi4jRelays(pi4j, MockDigitalOutputProvider.ID, List.of(new Relay(fans, 17, activeLow)));
        DigitalOutput pin = pi4j.io("fans");

        assertThat(pin.address()).isEqualTo(17);
        assertThat(pin.state()).isEqualTo(closed);
        relays.set(fans, false);
        assertThat(pin.state()).isEqualTo(open);
        relays.set(fans, true);
        assertThat(pin.state()).isEqualTo(closed);
        pi4j.shutdown();
    }
}
