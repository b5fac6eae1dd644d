package org.jonaki.control.switching;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jonaki.control.telemetry.CpuTelemetry;
import org.jonaki.control.time.TimeScale;
import org.jonaki.input.TextFile;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.protocol.ConnectionState;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.NetworkTime;
import org.junit.jupiter.api.Test;

class EnergisePermitsTest {
    private static final Site SITE = SiteFile.parse(new TextFile("site.yaml", """
            format: 1
            name: Two houses
            timezone: UTC
            sources:
              - {id: a, kind: genset, rated_kw: 10}
              - {id: b, kind: genset, rated_kw: 10}
              - {id: c, kind: genset, rated_kw: 10}
            cpus:
              - {id: east, sources: [a], contactor: plain, forms_grid: true}
              - {id: west, sources: [b], contactor: plain, forms_grid: true}
              - {id: backup, sources: [c], contactor: plain}
              - {id: clinic}
            """));

    @Test
    void givesOneAtATimeInTurnAndOnlyOnceTheLastHasLapsed() {
        String gap = "-".repeat(15);

        assertThat(holders(0)).isEqualTo(gap + "eeeee" + gap + "wwwww" + gap + "eeeee");
    }

    @Test
    void givesNoneWhileANeighbourSeesTheLineLive() {
        assertThat(holders(230)).isEqualTo("-".repeat(60));
    }

    /** A letter for each second of a minute, in which all three with a contactor say that they are ready. */
    private static String holders(double voltsAtTheClinic) {
        EnergisePermits permits = new EnergisePermits(NetworkTime.ZERO);
        CpuTelemetry telemetry = CpuTelemetry.of(SITE, TimeScale.REAL_TIME);
        var holders = new StringBuilder();
        for (int second = 0; second < 60; second++) {
            var now = new NetworkTime(1_000L * second);
            telemetry = telemetry.update(
                    SITE.cpus().stream()
                            .<Message>map(cpu -> report(cpu, now, voltsAtTheClinic))
                            .toList(),
                    now);
            permits.update(SITE, telemetry, List.of(), cpu -> true, now);
            holders.append(permits.holder().map(Id::text).orElse("-").charAt(0));
        }
        return holders.toString();
    }

    private static Report report(Cpu cpu, NetworkTime now, double voltsAtTheClinic) {
        Readings meter = Readings.NONE.with(Quantity.VOLTAGE_V, cpu.contactor().isEmpty() ? voltsAtTheClinic : 230);
        var local = new Report.Local(
                cpu.contactor().map(kind -> ConnectionState.READY_TO_ENERGISE),
                Readings.NONE.with(Quantity.VOLTAGE_V, 0),
                Set.of(),
                Set.of());
        return new Report(
                SITE.id(),
                cpu.id(),
                new Report.Ref(new Id("boot"), now.millis()),
                Optional.empty(),
                meter,
                List.of(),
                Set.of(),
                Set.of(),
                local);
    }
}
