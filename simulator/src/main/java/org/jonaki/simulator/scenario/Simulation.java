package org.jonaki.simulator.scenario;

import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.simulator.device.EmulatedHardware;
import org.jonaki.simulator.realtime.RealTimeRig;
import org.jonaki.simulator.rig.Rig;
import org.jonaki.simulator.rig.SimulatedOperators;
import org.jonaki.simulator.rig.SimulationSetup;
import org.jonaki.simulator.safety.ActiveFaults;
import org.jonaki.simulator.safety.SafetyChecker;
import org.jonaki.simulator.safety.Violation;
import org.jonaki.simulator.virtual.VirtualRig;

/** A rig with its safety checker, its event log and the events that are still to come. */
public final class Simulation implements AutoCloseable {
    private static final Duration OBSERVE_EVERY = Duration.ofSeconds(1);

    private final SimulationSetup setup;
    private final ActiveFaults faults = new ActiveFaults();
    final EventLog eventLog;
    private final PriorityQueue<ScheduledEvent> queue =
            new PriorityQueue<>(Comparator.comparing(ScheduledEvent::at).thenComparingLong(ScheduledEvent::number));
    private final Set<ScenarioEvent> active = new LinkedHashSet<>();
    private final SimulatedOperators operators = new SimulatedOperators();
    final SafetyChecker checker;
    private final Rig rig;
    private long scheduled;
    private Duration elapsed = Duration.ZERO;
    private NetworkTime lastObserved = NetworkTime.LONG_AGO;

    private record ScheduledEvent(Duration at, long number, ScenarioEvent event, boolean begins) {}

    private Simulation(SimulationSetup setup, boolean virtual) {
        this.setup = setup;
        EmulatedHardware hardware = setup.buildHardware();
        eventLog = new EventLog(hardware.plant());
        checker = new SafetyChecker(setup, hardware.plant(), faults, virtual);
        rig = virtual ? new VirtualRig(setup, hardware, checker) : new RealTimeRig(setup, hardware);
    }

    public static Simulation inVirtualTime(SimulationSetup setup) {
        return new Simulation(setup, true);
    }

    public static Simulation overTheWire(SimulationSetup setup) {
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

    public void schedule(ScenarioEvent event) {
        queue.add(new ScheduledEvent(event.at(), scheduled++, event, true));
    }

    public void begin(ScenarioEvent event) {
        new EventEffects(rig, operators, event, true).apply();
        eventLog.add(true, event.describe());
        if (active.add(event)) {
            faults.begin(event.kind().impact(), event.cpu(rig.plant().site()), rig.now());
        }
    }

    public void end(ScenarioEvent event) {
        if (active.remove(event)) {
            faults.end(event.kind().impact(), event.cpu(rig.plant().site()), rig.now());
        }
        if (!event.kind().isInstant()) {
            new EventEffects(rig, operators, event, false).apply();
            active.stream()
                    .filter(event::endUndoes)
                    .forEach(other -> new EventEffects(rig, operators, other, true).apply());
            eventLog.add(true, event.describe() + " ends");
        }
    }

    /** An event lasts at least one step, or a short one would have no effect on a coarse run. */
    private void scheduleEnd(ScenarioEvent event) {
        Duration soonest = event.kind().isInstant() ? elapsed : elapsed.plus(setup.step());
        event.length()
                .map(length -> Collections.max(List.of(event.at().plus(length), soonest)))
                .ifPresent(at -> queue.add(new ScheduledEvent(at, scheduled++, event, false)));
    }

    public void step() {
        for (ScheduledEvent due = queue.peek(); due != null && due.at().compareTo(elapsed) <= 0; due = queue.peek()) {
            queue.remove();
            if (due.begins()) {
                begin(due.event());
                scheduleEnd(due.event());
            } else {
                end(due.event());
            }
        }
        operators.step(rig);
        rig.step();
        elapsed = elapsed.plus(setup.step());
        synchronized (rig.plant()) {
            checker.check(rig);
            if (rig.now().isAtLeastAfter(OBSERVE_EVERY, lastObserved)) {
                lastObserved = rig.now();
                eventLog.observe(rig.snapshot());
            }
        }
    }

    @Override
    public void close() {
        rig.close();
    }
}
