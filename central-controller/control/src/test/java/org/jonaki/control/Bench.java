package org.jonaki.control;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.control.fleet.Pace;
import org.jonaki.input.TextFile;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.time.Moment;

/**
 * The controller's step in virtual time, against a toy village with two CPUs that obey at once. With everything on, it
 * draws 20 kW: 1 critical, 4 lighting, 5 fans and 10 heavy.
 */
final class Bench {
    static final Id PLANT = new Id("plant");
    static final Id HOUSE = new Id("house");

    private static final String SITE = """
            format: 1
            name: Bench
            timezone: UTC
            categories: [critical, lighting, fans, heavy]
            dispatch: {strategy: load-following}
            cpus:
              - {id: plant, sources: [array, battery, %s]}
              - {id: house, categories: [critical, lighting, fans, heavy]}
            sources:
              - {id: array, kind: pv, rated_kw: 50}
              - {id: battery, kind: battery, capacity_kwh: 100, max_charge_kw: 40, max_discharge_kw: 40, min_soc: 0.2}
            """;
    private static final String GENSET =
            "  - {id: %s, kind: genset, rated_kw: 30, fuel: {price: 1}, min_run: 20min, min_rest: 5min}\n";

    final Site site;
    final Map<Id, Double> kwByCategory = new HashMap<>();
    final Map<Id, ToyEngine> engines = new LinkedHashMap<>();
    final Map<Id, Lease> held = new HashMap<>();
    final List<Lease> sent = new ArrayList<>();
    final Set<Id> silent = new HashSet<>();
    final Set<Id> deaf = new HashSet<>();
    double soc = 0.8;
    double sunKw;
    double volts = 230;
    boolean batteryAnswers = true;
    boolean connected = true;
    Id boot = new Id("first");
    Moment now = Moment.ZERO;
    Status status;

    private final List<Message> extra = new ArrayList<>();
    private ControlState state;
    private long epoch;
    private long seq;

    Bench(String... gensets) {
        String entries = Stream.of(gensets).map(GENSET::formatted).collect(Collectors.joining());
        site = SiteFile.parse(new TextFile("bench.yaml", SITE.formatted(String.join(", ", gensets)) + entries));
        Stream.of(gensets).forEach(id -> engines.put(new Id(id), new ToyEngine()));
        Map.of("critical", 1.0, "lighting", 4.0, "fans", 5.0, "heavy", 10.0).forEach(this::draw);
        restartController();
    }

    void restartController() {
        state = ControlState.started(site, Pace.REAL_TIME, ++epoch, now);
    }

    void draw(String category, double kw) {
        kwByCategory.put(new Id(category), kw);
    }

    ToyEngine engine(String id) {
        return engines.get(new Id(id));
    }

    void deliver(Message message) {
        extra.add(message);
    }

    Bench run(Duration time) {
        for (long second = 0; second < time.toSeconds(); second++) {
            step();
        }
        return this;
    }

    /** Runs until a condition holds, and says how long that took. */
    Duration runUntil(BooleanSupplier condition) {
        Moment began = now;
        while (!condition.getAsBoolean()) {
            assertThat(now.since(began)).as("time waited").isLessThan(ofHours(12));
            step();
        }
        return now.since(began);
    }

    /** What the house has switched off, most important first. */
    List<String> shed() {
        return site.categoryIds().stream()
                .filter(shedIds()::contains)
                .map(Id::text)
                .toList();
    }

    OptionalDouble limitKw(String source) {
        return orders().filter(order -> order.source().text().equals(source) && order instanceof Order.Limit)
                .mapToDouble(order -> ((Order.Limit) order).limitW() / 1000.0)
                .findFirst();
    }

    Stream<Order> orders() {
        return Stream.ofNullable(held.get(PLANT)).flatMap(lease -> lease.terms().orders().stream());
    }

    Report report(Id cpu) {
        boolean house = cpu.equals(HOUSE);
        Set<Id> shed = house ? shedIds() : Set.of();
        return new Report(
                site.id(),
                cpu,
                new Report.Ref(boot, ++seq),
                Optional.ofNullable(held.get(cpu)).map(Lease::ref),
                house ? giving(loadKw()) : Readings.NONE,
                cpu.equals(PLANT) ? sources() : List.of(),
                Set.of(),
                shed);
    }

    private void step() {
        now = now.plus(ofSeconds(1));
        engines.forEach((id, engine) -> engine.tick(orders().anyMatch(new Order.Run(id, true)::equals)));
        var inbox = new ArrayList<Message>();
        Stream.of(PLANT, HOUSE)
                .filter(cpu -> connected && !silent.contains(cpu))
                .map(this::report)
                .forEach(inbox::add);
        inbox.addAll(extra);
        extra.clear();
        ControlState.Outcome outcome = state.step(new ControlState.Inputs(connected, inbox), now);
        state = outcome.next();
        status = outcome.status();
        sent.addAll(outcome.leases());
        outcome.leases().stream()
                .filter(lease -> !deaf.contains(lease.cpu()))
                .forEach(lease -> held.put(lease.cpu(), lease));
    }

    private List<Report.Source> sources() {
        double pvKw = Math.min(sunKw, limitKw("array").orElse(sunKw));
        double netKw = loadKw() - pvKw;
        long running = engines.values().stream()
                .filter(engine -> engine.state == SourceState.RUNNING)
                .count();
        double gensetsKw =
                Math.max(0, Math.min(30 * running, netKw - limitKw("battery").orElse(40)));
        var sources = new ArrayList<Report.Source>();
        sources.add(new Report.Source(
                new Id("array"), sunKw > 0 ? SourceState.RUNNING : SourceState.STOPPED, giving(pvKw)));
        sources.add(
                batteryAnswers
                        ? new Report.Source(
                                new Id("battery"),
                                SourceState.RUNNING,
                                giving(netKw - gensetsKw).with(Quantity.SOC, soc))
                        : new Report.Source(new Id("battery"), SourceState.UNKNOWN, Readings.NONE));
        engines.forEach((id, engine) -> sources.add(new Report.Source(
                id, engine.state, giving(engine.state == SourceState.RUNNING ? gensetsKw / running : 0))));
        return sources;
    }

    private Readings giving(double kw) {
        return Readings.NONE.with(Quantity.POWER_W, kw * 1000).with(Quantity.VOLTAGE_V, volts);
    }

    private double loadKw() {
        return site.categoryIds().stream()
                .filter(id -> volts > 0 && !shedIds().contains(id))
                .mapToDouble(kwByCategory::get)
                .sum();
    }

    private Set<Id> shedIds() {
        return held.containsKey(HOUSE) ? held.get(HOUSE).terms().shed() : Set.of();
    }
}
