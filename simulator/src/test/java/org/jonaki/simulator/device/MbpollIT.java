package org.jonaki.simulator.device;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.Duration.ofHours;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.simulator.Hamlet;
import org.jonaki.simulator.plant.SimulatedPlant;
import org.jonaki.testing.Needs;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reads and commands the simulated devices with a Modbus master that shares no code with ours. */
class MbpollIT {
    private static final Pattern VALUE = Pattern.compile("\\[\\d+]:\\s+(\\S+)");

    private static final Site SITE = Hamlet.site("""
            sources:
              - {id: array, kind: pv, rated_kw: 40}
              - {id: battery, kind: battery, capacity_kwh: 140, max_charge_kw: 70, max_discharge_kw: 70}
            cpus: [{id: clinic, categories: [critical], sources: [array, battery]}]
            """);

    private final EmulatedHardware hardware =
            new EmulatedHardware(new SimulatedPlant(SITE, Hamlet.steady(2.5, 0), Hamlet.EVENING, 60, 1));

    @AutoClose
    private final ModbusServer gateway = ModbusServer.overTcp(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
            hardware,
            SITE.cpus().get(0));

    /** The addresses are those of Eastron's manual. The clinic is the only load, and has drawn 2.5 kW for two hours. */
    @ParameterizedTest
    @CsvSource({
        "volts, 0, 230, 0.5",
        "amps, 6, 11.44, 0.02",
        "watts, 12, 2500, 0.01",
        "power factor, 30, 0.95, 0.001",
        "hertz, 70, 50, 0.02",
        "imported kWh, 72, 5, 0.001",
        "exported kWh, 74, 0, 0",
        "total kWh, 342, 5, 0.001"
    })
    void readsTheMeter(String quantity, String address, double expected, double tolerance) throws IOException {
        hardware.advance(ofHours(2), NetworkTime.ZERO);

        Matcher value = VALUE.matcher(mbpoll("-a", "1", "-t", "3:float", "-B", "-r", address));

        assertThat(value.find()).isTrue();
        assertThat(Double.parseDouble(value.group(1))).as(quantity).isCloseTo(expected, within(tolerance));
    }

    @Test
    void findsTheSunSpecMarkerOfAnInverter() throws IOException {
        assertThat(mbpoll("-a", "2", "-t", "4:hex", "-r", "40000", "-c", "2")).containsSubsequence("0x5375", "0x6E53");
    }

    @Test
    void isRefusedARegisterThatTheMeterLacks() throws IOException {
        assertThat(mbpoll("-a", "1", "-t", "3", "-r", "9000")).contains("Illegal data address");
    }

    private String mbpoll(String... options) throws IOException {
        var command = new ArrayList<>(
                List.of(Needs.program("mbpoll").toString(), "-1", "-0", "-o", "5", "-p", "" + gateway.port()));
        command.addAll(List.of(options));
        command.add("127.0.0.1");
        Process mbpoll = new ProcessBuilder(command).redirectErrorStream(true).start();
        try {
            await("mbpoll to end")
                    .atMost(Duration.ofSeconds(60))
                    .pollInterval(Duration.ofMillis(10))
                    .until(() -> !mbpoll.isAlive());
            return new String(mbpoll.getInputStream().readAllBytes(), UTF_8);
        } finally {
            mbpoll.destroyForcibly();
        }
    }
}
