package org.jonaki.systemtests;

import static java.time.Duration.ofHours;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jonaki.cli.Run.jonaki;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.ServerSocket;
import java.time.Instant;
import org.jonaki.cli.Run;
import org.jonaki.control.time.TimeScale;
import org.jonaki.input.TextFile;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.device.EmulatedHardware;
import org.jonaki.simulator.plant.SimulatedPlant;
import org.jonaki.simulator.realtime.RealTimeVillage;
import org.jonaki.testing.Loopback;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeviceCommandIT {
    private static final Site SITE = SiteFile.parse(new TextFile("site.yaml", """
            format: 1
            name: One house
            timezone: UTC
            sources:
              - {id: roof, kind: pv, rated_kw: 2}
              - {id: battery, kind: battery, capacity_kwh: 10, max_charge_kw: 5, max_discharge_kw: 5}
            cpus:
              - {id: house, categories: [lighting], sources: [roof, battery]}
            """));

    @ParameterizedTest
    @CsvSource({"1, eastron-sdm230, 800", "2, sunspec, 1500"})
    void readsAMeterAndAnInverter(int unit, String profile, double watts) throws IOException {
        var series = new Series(Instant.EPOCH, ofHours(1), new double[] {0.8}, new double[] {0.75});
        try (var village = new RealTimeVillage(
                new EmulatedHardware(new SimulatedPlant(SITE, series, Instant.EPOCH, 1, 1)), TimeScale.REAL_TIME)) {
            JsonNode read = jonaki(
                            "device",
                            "read",
                            "--tcp",
                            village.devicesOf(new Id("house")),
                            "--unit",
                            unit,
                            "--profile",
                            profile,
                            "--json")
                    .json();

            assertThat(read.get("power_w").asDouble()).isCloseTo(watts, within(1.0));
            assertThat(read.get("frequency_hz").asDouble()).isCloseTo(50, within(0.2));
            assertThat(read.fieldNames()).toIterable().contains("voltage_v", "import_wh", "export_wh");
        }
    }

    @Test
    void aDeviceThatSaysNothingIsExitCodeOne() throws IOException {
        try (ServerSocket silent = Loopback.occupy()) {
            Run run = jonaki(
                    "device",
                    "read",
                    "--tcp",
                    "127.0.0.1:" + silent.getLocalPort(),
                    "--profile",
                    "eastron-sdm230",
                    "--json");

            assertThat(run.exitCode()).isOne();
            assertThat(run.err()).contains("unit 1: no valid answer").hasLineCount(1);
            assertThat(run.out()).isEmpty();
        }
    }
}
