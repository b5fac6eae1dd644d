package org.jonaki.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.control.plan.PlanRequest;
import org.jonaki.control.plan.PlanResult;
import org.jonaki.control.state.PersistedState;
import org.jonaki.control.time.TimeScale;
import org.jonaki.input.TextFile;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.optimizer.History;
import org.jonaki.protocol.Alarm;
import org.jonaki.protocol.BreakerState;
import org.jonaki.protocol.ConnectionState;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.time.NetworkTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Ten honest houses of 2 kW on a 37 kVA feeder, a battery that can carry them, and one CPU that says whatever it likes. */
class ImplausibleReportTest {
    private static final String SITE = """
            format: 1
            name: Char
            timezone: UTC
            categories: [critical, lighting, fans, heavy]
            dispatch: {strategy: %s}
            sources:
              - {id: battery, kind: battery, capacity_kwh: 2000, max_charge_kw: 40, max_discharge_kw: 40}
              - {id: roof, kind: pv, rated_kw: 2}
            feeders: [{id: north, length_m: 50, phases: 1, breaker_a: 160}]
            cpus:
              - {id: plant, sources: [battery]}
              - {id: house, count: 10, feeder: north, categories: [lighting, fans, heavy]}
              - {id: liar, feeder: north, categories: [critical, lighting, fans, heavy], sources: [roof], contactor: sync-check}
            """;
    private static final double[] FIGURES = {
        0, 1, -1, 50, 230, 3e3, -3e3, 5e4, 1e6, -1e6, 1e15, 1e308, -1e308, 1e-300, Double.NaN
    };
    private static final Id LIAR = new Id("liar");
    private static final Instant EVENING = Instant.parse("2026-03-01T19:00:00Z");

    private final Map<Id, Lease> held = new HashMap<>();
    private Site site;
    private SplittableRandom random;
    private double houseW = 2_000;

    @ParameterizedTest
    @ValueSource(strings = {"load-following", "predictive"})
    void cannotHaveAnyoneElseShed(String strategy) {
        for (int seed = 1; seed <= 12; seed++) {
            assertThat(shedAtHonestHouses(strategy, seed)).as("seed " + seed).isEmpty();
        }
    }

    @Test
    void norKeepARealOverloadFromBeingShed() {
        houseW = 3_900;

        assertThat(shedAtHonestHouses("load-following", 1)).contains(new Id("heavy"));
    }

    /** The controller restarts half way, when it takes the cut over from what the CPUs say. */
    private Set<Id> shedAtHonestHouses(String strategy, int seed) {
        site = SiteFile.parse(new TextFile("site.yaml", SITE.formatted(strategy)));
        random = new SplittableRandom(seed);
        held.clear();
        var shed = new HashSet<Id>();
        ControlCycle cycle = null;
        Optional<PlanResult> answer = Optional.empty();
        long lie = 0;
        for (int second = 0; second < 600; second++) {
            var now = new NetworkTime(1_000L * second);
            cycle = second % 300 == 0
                    ? new ControlCycle(
                            new ControllerConfig(
                                    site, TimeScale.REAL_TIME, PolicyOverrides.NONE, new Id("run"), second),
                            History.empty(),
                            PersistedState.EMPTY,
                            now)
                    : cycle;
            // It stands by a lie for long enough to be acted on, or changes it at once.
            lie = seed % 2 == 0 || second % 25 == 0 ? random.nextLong() : lie;
            var inbox = new ArrayList<Message>(honest(second));
            inbox.add(nonsense(new SplittableRandom(lie), second));
            CycleOutputs outputs = cycle.step(
                    new RawInputs(true, inbox, EVENING.plusSeconds(second), answer, List.of(), Map.of(), Map.of()),
                    now);
            assertThat(outputs.failures()).isEmpty();
            answer = outputs.planRequest().map(PlanRequest::solve);
            outputs.messages().stream()
                    .filter(Lease.class::isInstance)
                    .map(Lease.class::cast)
                    .filter(lease -> !lease.cpu().equals(LIAR))
                    .forEach(lease -> {
                        held.put(lease.cpu(), lease);
                        shed.addAll(lease.terms().shed());
                    });
            assertThat(outputs.snapshot().alarms())
                    .filteredOn(alarm -> alarm.id().contains(".liar."))
                    .hasSizeLessThanOrEqualTo(16);
        }
        assertThat(held).hasSize(11);
        return shed;
    }

    private List<Report> honest(int second) {
        Readings battery = drawing(10 * houseW).with(Quantity.SOC, 0.9);
        return site.cpus().stream()
                .filter(cpu -> !cpu.id().equals(LIAR))
                .map(cpu -> new Report(
                        site.id(),
                        cpu.id(),
                        new Report.Ref(new Id("b"), second),
                        Optional.ofNullable(held.get(cpu.id())).map(Lease::ref),
                        cpu.sources().isEmpty() ? drawing(houseW) : Readings.NONE,
                        cpu.sources().stream()
                                .map(id -> new Report.Source(id, SourceState.RUNNING, battery))
                                .toList(),
                        Set.copyOf(cpu.categories()),
                        Set.of()))
                .toList();
    }

    private static Readings drawing(double watts) {
        return Readings.NONE
                .with(Quantity.POWER_W, watts)
                .with(Quantity.VOLTAGE_V, 230)
                .with(Quantity.FREQUENCY_HZ, 50);
    }

    private Report nonsense(SplittableRandom lie, int second) {
        List<Report.Source> sources = Stream.of("roof", "battery", "own")
                .map(id -> new Report.Source(new Id(id), any(SourceState.values(), lie), readings(lie)))
                .toList();
        Set<Alarm> alarms = lie.ints(30)
                .mapToObj(code -> new Alarm(new Id("contactor" + code), LIAR))
                .collect(Collectors.toSet());
        var local = new Report.Local(
                Optional.of(lie.nextInt(4) > 0 ? ConnectionState.CONNECTED : any(ConnectionState.values(), lie)),
                readings(lie),
                categories(lie),
                alarms,
                List.of(new Report.Breaker(new Id("north"), any(BreakerState.values(), lie), readings(lie))));
        return new Report(
                site.id(),
                LIAR,
                new Report.Ref(new Id("b" + lie.nextInt(3)), second),
                Optional.of(new Lease.Ref(lie.nextLong(1L << 53), 1)),
                readings(lie),
                sources,
                categories(lie),
                categories(lie),
                local);
    }

    private Set<Id> categories(SplittableRandom lie) {
        return site.categoryIds().stream().filter(id -> lie.nextBoolean()).collect(Collectors.toSet());
    }

    private static Readings readings(SplittableRandom lie) {
        Readings.Builder readings = Readings.builder();
        Stream.of(Quantity.values()).forEach(quantity -> readings.with(quantity, FIGURES[lie.nextInt(FIGURES.length)]));
        return readings.build();
    }

    private static <T> T any(T[] values, SplittableRandom lie) {
        return values[lie.nextInt(values.length)];
    }
}
