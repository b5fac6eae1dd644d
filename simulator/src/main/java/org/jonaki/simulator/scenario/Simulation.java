package org.jonaki.simulator.scenario;

import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SortedSet;
import org.jonaki.protocol.time.Moment;
import org.jonaki.simulator.device.Hardware;
import org.jonaki.simulator.rig.Operators;
import org.jonaki.simulator.rig.Rig;
import org.jonaki.simulator.rig.Setup;
import org.jonaki.simulator.safety.Checker;
import org.jonaki.simulator.safety.Troubles;
import org.jonaki.simulator.safety.Violation;
import org.jonaki.simulator.virtual.VirtualRig;
import org.jonaki.simulator.wire.WiredRig;

/** A rig under the eye of the safety checker, with the events that are still to come. */
public final class Simulation implements AutoCloseable {
    private static final Duration OBSERVE_EVERY = Duration.ofSeconds(1);

    private final Setup setup;
    private final Troubles troubles = new Troubles();
    private final Chronicle chronicle = new Chronicle();
    private final PriorityQueue<Due> agenda =
            new PriorityQueue<>(Comparator.comparing(Due::at).thenComparingLong(Due::number));
    private final Set<Event> active = new LinkedHashSet<>();
    private final Operators operators = new Operators();
    private final Checker checker;
    private final Rig rig;
    private long scheduled;
    private Duration elapsed = Duration.ZERO;
    private Moment observed = Moment.LONG_AGO;

    private record Due(Duration at, long number, Event event, boolean begins) {}

    private Simulation(Setup setup, boolean virtual) {
        this.setup = setup;
        Hardware hardware = setup.build();
        checker = new Checker(setup, hardware.plant(), troubles, virtual);
        rig = virtual ? new VirtualRig(setup, hardware, checker) : new WiredRig(setup, hardware);
    }

    public static Simulation inVirtualTime(Setup setup) {
        return new Simulation(setup, true);
    }

    public static Simulation overTheWire(Setup setup) {
        return new Simulation(setup, false);
    }

    public Rig rig() {
        return rig;
    }

    /** In the plant's time. */
    public Duration elapsed() {
        return elapsed;
    }

    public List<Violation> violations() {
        return checker.violations();
    }

    public void schedule(Event event) {
        agenda.add(new Due(event.at(), scheduled++, event, true));
    }

    public void begin(Event event) {
        new Effects(rig, operators, event, true).apply();
        chronicle.tell(rig.plant().time(), true, event.describe());
        if (active.add(event)) {
            troubles.begin(event.kind().trouble(), event.cpu(rig.plant().site()), rig.now());
        }
    }

    public void end(Event event) {
        if (active.remove(event)) {
            troubles.end(event.kind().trouble(), event.cpu(rig.plant().site()), rig.now());
        }
        if (!event.kind().isInstant()) {
            new Effects(rig, operators, event, false).apply();
            active.stream().filter(event::endUndoes).forEach(other -> new Effects(rig, operators, other, true).apply());
            chronicle.tell(rig.plant().time(), true, event.describe() + " ends");
        }
    }

    /** An event lasts a step at least, or a short one would leave no mark on a coarse run. */
    private void scheduleEnd(Event event) {
        Duration soonest = event.kind().isInstant() ? elapsed : elapsed.plus(setup.step());
        event.length()
                .map(length -> Collections.max(List.of(event.at().plus(length), soonest)))
                .ifPresent(at -> agenda.add(new Due(at, scheduled++, event, false)));
    }

    public void step() {
        for (Due due = agenda.peek(); due != null && due.at().compareTo(elapsed) <= 0; due = agenda.peek()) {
            agenda.remove();
            if (due.begins()) {
                begin(due.event());
                scheduleEnd(due.event());
            } else {
                end(due.event());
            }
        }
        operators.run(rig);
        rig.step();
        elapsed = elapsed.plus(setup.step());
        synchronized (rig.plant()) {
            checker.judge(rig);
            if (rig.now().isAtLeast(OBSERVE_EVERY, observed)) {
                observed = rig.now();
                chronicle.observe(rig);
            }
        }
    }

    @Override
    public void close() {
        rig.close();
    }

    void conclude() {
        checker.conclude(rig);
    }

    SortedSet<Integer> triedRules() {
        return checker.triedRules();
    }

    Chronicle chronicle() {
        return chronicle;
    }
}
