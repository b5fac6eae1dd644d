package org.jonaki.control;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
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
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.control.alarm.AlarmList;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.control.operator.OperatorRequest;
import org.jonaki.control.operator.RequestResult;
import org.jonaki.control.plan.PlanRequest;
import org.jonaki.control.plan.PlanResult;
import org.jonaki.control.snapshot.ControlSnapshot;
import org.jonaki.control.state.PersistedState;
import org.jonaki.control.time.TimeScale;
import org.jonaki.input.TextFile;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.optimizer.History;
import org.jonaki.protocol.Credit;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.time.NetworkTime;

/**
 * The controller's step in virtual time, against a toy village with two CPUs that obey at once. With everything on, it
 * draws 20 kW: 1 critical, 4 lighting, 5 fans and 10 heavy.
 */
final class ControlTestBench {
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
    final Map<Id, FakeGenset> engines = new LinkedHashMap<>();
    final Map<Id, Lease> activeLeases = new HashMap<>();
    final List<Lease> sent = new ArrayList<>();
    final Set<Id> silent = new HashSet<>();
    final Set<Id> ignoringLeases = new HashSet<>();
    Map<Id, Credit> credits = Map.of();
    double soc = 0.8;
    double sunKw;
    double volts = 230;
    boolean batteryAnswers = true;
    SourceState batteryState = SourceState.RUNNING;
    boolean connected = true;
    Id boot = new Id("first");
    NetworkTime now = NetworkTime.ZERO;
    ControlSnapshot snapshot;
    Instant time = Instant.parse("2026-03-01T00:00:00Z");
    TimeScale timeScale = TimeScale.REAL_TIME;
    int plansRequested;

    final List<OperatorRequest> requests = new ArrayList<>();

    /** Stands in for the planning thread; an empty answer is one that is still being worked on. */
    Function<PlanRequest, Optional<PlanResult>> planner = request -> Optional.of(request.solve());

    /** If set, this runs before each step and the battery's charge follows its power. If not, the test sets it. */
    Runnable weather;

    final List<RequestResult> results = new ArrayList<>();

    /** These throw in every cycle. */
    final Set<StageName> failing = new HashSet<>();

    private final List<Message> extra = new ArrayList<>();
    private ControlCycle cycle;
    private Optional<PlanRequest> request = Optional.empty();
    private long epoch;
    private long seq;

    ControlTestBench(String... gensets) {
        this(Map.of(), gensets);
    }

    /** With some of the site file's text replaced. */
    ControlTestBench(Map<String, String> edits, String... gensets) {
        String entries = Stream.of(gensets).map(GENSET::formatted).collect(Collectors.joining());
        String text = SITE.formatted(String.join(", ", gensets)) + entries;
        for (Map.Entry<String, String> edit : edits.entrySet()) {
            text = text.replace(edit.getKey(), edit.getValue());
        }
        site = SiteFile.parse(new TextFile("bench.yaml", text));
        Stream.of(gensets).forEach(id -> engines.put(new Id(id), new FakeGenset()));
        Map.of("critical", 1.0, "lighting", 4.0, "fans", 5.0, "heavy", 10.0).forEach(this::draw);
        restartController();
    }

    void restartController() {
        cycle = new ControlCycle(
                new ControllerConfig(site, timeScale, PolicyOverrides.NONE, new Id("run-" + ++epoch), epoch),
                cycle == null ? History.empty() : history(),
                cycle == null ? PersistedState.EMPTY : cycle.checkpoint().persistedState(),
                now);
        cycle.beforeEachStage(stage -> {
            if (failing.contains(stage)) {
                throw new IllegalStateException("a fault that the test put in");
            }
        });
        request = Optional.empty();
    }

    History history() {
        return cycle.checkpoint().history();
    }

    void draw(String category, double kw) {
        kwByCategory.put(new Id(category), kw);
    }

    FakeGenset engine(String id) {
        return engines.get(new Id(id));
    }

    void request(OperatorAction action, String subject) {
        requests.add(new OperatorRequest(action, subject, OptionalDouble.empty(), Optional.empty(), "test", "a test"));
        step();
    }

    /** The ids of those whose causes are there. */
    List<String> alarms() {
        return snapshot == null
                ? List.of()
                : snapshot.alarms().stream()
                        .filter(AlarmList.Entry::active)
                        .map(AlarmList.Entry::id)
                        .toList();
    }

    void deliver(Message message) {
        extra.add(message);
    }

    ControlTestBench run(Duration length) {
        Instant end = time.plus(length);
        while (time.isBefore(end)) {
            step();
        }
        return this;
    }

    /** Runs until a condition holds, and says how long that took. */
    Duration runUntil(BooleanSupplier condition) {
        Instant began = time;
        while (!condition.getAsBoolean()) {
            assertThat(time).as("the time waited for").isBefore(began.plus(ofHours(30)));
            step();
        }
        return Duration.between(began, time);
    }

    /** What the house has switched off, most important first. */
    List<String> shed() {
        return site.categoryIds().stream()
                .filter(shedIds()::contains)
                .map(Id::text)
                .toList();
    }

    Set<String> everShed() {
        return sent.stream()
                .flatMap(lease -> lease.terms().shed().stream())
                .map(Id::text)
                .collect(Collectors.toSet());
    }

    OptionalDouble limitKw(String source) {
        return orders().filter(order -> order.source().text().equals(source) && order instanceof Order.Limit)
                .mapToDouble(order -> ((Order.Limit) order).limitW() / 1000.0)
                .findFirst();
    }

    Stream<Order> orders() {
        return Stream.ofNullable(activeLeases.get(PLANT)).flatMap(lease -> lease.terms().orders().stream());
    }

    Report report(Id cpu) {
        boolean house = cpu.equals(HOUSE);
        Set<Id> shed = house ? shedIds() : Set.of();
        return new Report(
                site.id(),
                cpu,
                new Report.Ref(boot, ++seq),
                Optional.ofNullable(activeLeases.get(cpu)).map(Lease::ref),
                house ? readingsAt(loadKw()) : Readings.NONE,
                cpu.equals(PLANT) ? sources() : List.of(),
                Set.of(),
                shed);
    }

    private void step() {
        now = now.plus(ofSeconds(1));
        long seconds = Math.round(timeScale.speed());
        time = time.plusSeconds(seconds);
        orders().filter(Order.Run.class::isInstance)
                .map(Order.Run.class::cast)
                .forEach(order -> engines.get(order.source()).runRequested = order.run());
        engines.values().forEach(engine -> engine.tick(seconds));
        if (weather != null) {
            weather.run();
            letTimePass(seconds / 3_600.0);
        }
        var inbox = new ArrayList<Message>();
        Stream.of(PLANT, HOUSE)
                .filter(cpu -> connected && !silent.contains(cpu))
                .map(this::report)
                .forEach(inbox::add);
        inbox.addAll(extra);
        extra.clear();
        Optional<PlanResult> answer = request.flatMap(planner);
        CycleOutputs outputs = cycle.step(
                new RawInputs(connected, inbox, time, answer, List.copyOf(requests), Map.of(), credits), now);
        outputs.failures().forEach((stage, failure) -> {
            if (!failing.contains(stage)) {
                throw failure;
            }
        });
        results.addAll(outputs.results());
        requests.clear();

        request = outputs.planRequest().or(() -> request.filter(asked -> answer.isEmpty()));
        plansRequested += outputs.planRequest().isPresent() ? 1 : 0;
        snapshot = outputs.snapshot();
        List<Lease> leases = outputs.messages().stream()
                .filter(Lease.class::isInstance)
                .map(Lease.class::cast)
                .toList();
        sent.addAll(leases);
        leases.stream()
                .filter(lease -> !ignoringLeases.contains(lease.cpu()))
                .forEach(lease -> activeLeases.put(lease.cpu(), lease));
    }

    private void letTimePass(double hours) {
        for (Report.Source source : sources()) {
            double kw = source.readings().valid(Quantity.POWER_W).orElseThrow() / 1000;
            if (engines.containsKey(source.id())) {
                engines.get(source.id()).burn(kw, hours);
            } else if (source.id().text().equals("battery")) {
                soc = Math.min(1, soc - (kw > 0 ? kw / 0.95 : kw * 0.95) * hours / 100);
            }
        }
    }

    private List<Report.Source> sources() {
        double pvKw = Math.min(sunKw, limitKw("array").orElse(sunKw));
        double netKw = loadKw() - pvKw;
        long running = engines.values().stream().filter(FakeGenset::isRunning).count();
        boolean steered =
                batteryState == SourceState.RUNNING && engines.values().stream().noneMatch(engine -> engine.runByHand);
        double gensetsKw = Math.max(
                0, Math.min(30 * running, netKw - (steered ? limitKw("battery").orElse(40) : 0)));
        var sources = new ArrayList<Report.Source>();
        sources.add(new Report.Source(
                new Id("array"), sunKw > 0 ? SourceState.RUNNING : SourceState.STOPPED, readingsAt(pvKw)));
        sources.add(
                batteryAnswers
                        ? new Report.Source(
                                new Id("battery"),
                                batteryState,
                                readingsAt(netKw - gensetsKw).with(Quantity.SOC, soc))
                        : new Report.Source(new Id("battery"), SourceState.UNKNOWN, Readings.NONE));
        engines.forEach((id, engine) ->
                sources.add(engine.report(id, readingsAt(engine.isRunning() ? gensetsKw / running : 0))));
        return sources;
    }

    private Readings readingsAt(double kw) {
        return Readings.NONE.with(Quantity.POWER_W, kw * 1000).with(Quantity.VOLTAGE_V, volts);
    }

    private double loadKw() {
        return site.categoryIds().stream()
                .filter(id -> volts > 0 && !shedIds().contains(id))
                .mapToDouble(kwByCategory::get)
                .sum();
    }

    private Set<Id> shedIds() {
        return activeLeases.containsKey(HOUSE) ? activeLeases.get(HOUSE).terms().shed() : Set.of();
    }

    void reorder(String... categories) {
        cycle.setSite(site.withCategoryOrder(Stream.of(categories).map(Id::new).toList()), now);
    }
}
