package org.jonaki.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.util.stream.IntStream;
import javax.net.ssl.SSLContext;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

@Order(1)
class EmbeddedRulesIT extends BrokerRulesContract {
    @Override
    ControllerFixture start() {
        return new ControllerFixture(data);
    }

    @Override
    void rulesHaveChanged() {}

    @Test
    void hangsUpOnARevokedCpuThatSaysNothing() throws Exception {
        MqttClient silent = asIntruder();

        server.json("POST", "cpus/intruder/revoke", "");

        await().until(() -> !silent.isConnected());
        assertThatThrownBy(this::asIntruder).isInstanceOf(MqttException.class);
    }

    @Test
    void refusesAnothersClientIdAndASessionThatItWouldHaveToKeep() {
        SSLContext tls = intruder.credential().tls();

        assertThatThrownBy(() -> connect(tls, "jonaki:char:cpu:shop:x", options -> {}))
                .isInstanceOf(MqttException.class);
        assertThatThrownBy(() -> connect(tls, clientId(), options -> options.setCleanSession(false)))
                .isInstanceOf(MqttException.class);
    }

    @Test
    void hangsUpOnACpuThatSendsTooFast() throws Exception {
        MqttClient client = asIntruder();

        assertThat(IntStream.range(0, 50_000)
                        .allMatch(turn ->
                                succeeds(() -> client.publish(intruder.topic("report"), new byte[1], 0, false))))
                .isFalse();
    }
}
