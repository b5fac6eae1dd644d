package org.jonaki.simulator.scenario;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import org.jonaki.input.BadInputException;
import org.jonaki.simulator.rig.Rig;
import org.jonaki.simulator.rig.SimulationSetup;
import org.jonaki.simulator.safety.SafetyChecker;

/** A simulated village, its events, and what is expected of it. */
public record Scenario(
        String name,
        SimulationSetup setup,
        Duration duration,
        List<ScenarioEvent> events,
        List<Expectation> expectations) {

    public Scenario {
        Duration lastStep = setup.step().multipliedBy(steps(duration, setup) - 1);
        for (ScenarioEvent event : events) {
            if (event.at().compareTo(lastStep) > 0) {
                throw new BadInputException(name + ": " + event.describe() + " is at "
                        + Expectation.formatDuration(event.at()) + ", but the last step begins at "
                        + Expectation.formatDuration(lastStep) + ". Make the run longer.");
            }
        }
    }

    private static long steps(Duration duration, SimulationSetup setup) {
        return duration.minusMillis(1).dividedBy(setup.step()) + 1;
    }

    public Scenario withStep(Duration step) {
        return new Scenario(name, setup.withStep(step), duration, events, expectations);
    }

    /** {@code progress} is told the share that is done, a thousand times at most. */
    public ScenarioResult run(boolean overTheWire, DoubleConsumer progress) {
        for (ScenarioEvent event : events) {
            if (overTheWire && event.kind().needsVirtualTime()) {
                throw new BadInputException(
                        name + ": " + event.kind().word() + " can happen only in virtual time. Leave out --wire.");
            }
        }
        Map<String, ToDoubleFunction<Rig>> measures = ScenarioMeasures.of(setup.sites());
        List<ExpectationMonitor> monitors = expectations.stream()
                .map(expectation ->
                        new ExpectationMonitor(expectation, requireNonNull(measures.get(expectation.measure()))))
                .toList();
        long steps = steps(duration, setup);
        var trace = new ScenarioTrace(measures, steps);
        try (Simulation simulation = overTheWire ? Simulation.overTheWire(setup) : Simulation.inVirtualTime(setup)) {
            events.forEach(simulation::schedule);
            for (long step = 1; step <= steps; step++) {
                simulation.step();
                synchronized (simulation.rig().plant()) {
                    monitors.forEach(monitor -> monitor.sample(simulation.rig(), simulation.elapsed()));
                    trace.sample(simulation.rig(), step);
                }
                if (step % (steps / 1_000 + 1) == 0) {
                    progress.accept((double) step / (double) steps);
                }
            }
            SafetyChecker checker = simulation.checker;
            checker.checkAtEnd(simulation.rig());
            var verdicts = monitors.stream().map(ExpectationMonitor::verdict).toList();
            return new ScenarioResult(
                    this,
                    overTheWire,
                    verdicts,
                    checker.exercisedRules(),
                    checker.violations(),
                    trace,
                    simulation.eventLog);
        }
    }
}
