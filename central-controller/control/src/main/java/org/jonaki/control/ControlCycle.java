package org.jonaki.control;

import java.time.Instant;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jonaki.control.state.PersistedState;
import org.jonaki.model.site.Site;
import org.jonaki.optimizer.History;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.time.NetworkTime;

/**
 * The controller's cycle: it freezes its inputs, runs the stages over them in order, and returns what is to be sent.
 * If a stage throws, what it has changed so far stays, its fallback runs if it has one, an alarm is raised, and the
 * cycle goes on. One thread runs it; other threads read its outputs.
 */
public final class ControlCycle {
    private final TelemetryStage telemetry;
    private final Stages stages;
    private final List<Step> steps;
    private ControllerConfig config;
    private Consumer<StageName> beforeStage = name -> {};

    /** A stage's place in the cycle: when it runs, and what is done instead if it throws. */
    private record Step(
            StageName name,
            BooleanSupplier condition,
            BiConsumer<CycleInputs, Stages> work,
            BiConsumer<CycleInputs, Stages> fallback) {
        Step(StageName name, BiConsumer<CycleInputs, Stages> work) {
            this(name, () -> true, work, (inputs, stages) -> {});
        }

        Step onlyIf(BooleanSupplier other) {
            return new Step(name, other, work, fallback);
        }

        Step onFailure(BiConsumer<CycleInputs, Stages> other) {
            return new Step(name, condition, work, other);
        }
    }

    public ControlCycle(ControllerConfig config, History history, PersistedState persisted, NetworkTime now) {
        this.config = config;
        telemetry = new TelemetryStage(config, now);
        stages = new Stages(config, history, persisted, now);
        steps = inOrder(stages);
        // So that there is something to fall back on if these two stages fail in the first cycle.
        CycleInputs blank = telemetry.freeze(config, RawInputs.none(Instant.EPOCH), now);
        stages.snapshot.take(blank, stages);
        stages.snapshot.takeCheckpoint(blank, stages);
    }

    public CycleOutputs step(RawInputs raw, NetworkTime now) {
        stages.beginCycle();
        List<Message> inbox = raw.inbox();
        run(StageName.TELEMETRY, () -> telemetry.receive(inbox, now), () -> telemetry.receiveEach(inbox, now));
        run(StageName.BALANCE, () -> telemetry.measure(config, now), () -> telemetry.forgetMeasurements(config, now));
        CycleInputs inputs = telemetry.freeze(config, raw, now);
        for (Step step : steps) {
            if (step.condition().getAsBoolean()) {
                run(
                        step.name(),
                        () -> step.work().accept(inputs, stages),
                        () -> step.fallback().accept(inputs, stages));
            }
        }
        return stages.outputs();
    }

    private static List<Step> inOrder(Stages stages) {
        BooleanSupplier inCommand = stages.authority::isInCommand;
        BooleanSupplier mayDispatch = stages.margins::areKnown;
        return List.of(
                // TELEMETRY and BALANCE come first, in step(): they make the frozen input that all of these read.
                // Who commands, and what has the operator ordered?
                new Step(StageName.AUTHORITY, stages.authority::elect),
                new Step(StageName.REQUESTS, stages.operator::carryOut).onFailure(stages.operator::carryOutStops),
                // Follow what the plant has done since the last cycle.
                new Step(StageName.PLAN, stages.dispatch::receivePlan),
                new Step(StageName.GENSET_STATE, stages.gensets::observe),
                new Step(StageName.LOAD_STATE, stages.shedding::observe),
                new Step(StageName.BREAKER_STATE, stages.breakers::observe),
                new Step(StageName.EXCHANGE_STATE, stages.exchange::observe),
                // Decide. Dispatch also waits while a battery or a running genset is briefly unreported.
                new Step(StageName.TIES, stages.exchange::negotiate).onlyIf(inCommand),
                new Step(StageName.BREAKERS, stages.breakers::operate).onlyIf(inCommand),
                new Step(StageName.MARGINS, stages.margins::measure).onFailure(stages.margins::forget),
                new Step(StageName.DISPATCH, stages.dispatch::propose).onlyIf(mayDispatch),
                new Step(StageName.SHEDDING, stages.shedding::shedAndRestore).onlyIf(mayDispatch),
                new Step(StageName.GENSETS, stages.gensets::startAndStop).onlyIf(mayDispatch),
                new Step(StageName.SET_POINTS, stages.setPoints::shareLoad).onlyIf(mayDispatch),
                // Tell the CPUs, other controllers, and people.
                new Step(StageName.LEASES, stages.leases::issue).onFailure(stages.leases::issueStops),
                new Step(StageName.ANNOUNCEMENTS, stages.authority::announce),
                new Step(StageName.SNAPSHOT, stages.snapshot::take),
                new Step(StageName.CHECKPOINT, stages.snapshot::takeCheckpoint),
                new Step(StageName.ALARMS, stages.alarms::update).onFailure(stages.alarms::raiseStageFailures));
    }

    /** Goes on with other CPUs, rooftop sources or order of categories. The rest of the site must be the same. */
    public void setSite(Site site, NetworkTime now) {
        config = new ControllerConfig(site, config.timeScale(), config.policies(), config.runId(), config.epoch());
        telemetry.setSite(config);
        stages.dispatch.live.setSite(config.site());
        stages.shedding.loads.setSite(config.site(), now);
    }

    public StateCheckpoint checkpoint() {
        return stages.snapshot.checkpoint(stages);
    }

    /** Lets a test make any stage throw. */
    void beforeEachStage(Consumer<StageName> hook) {
        beforeStage = hook;
    }

    private void run(StageName name, Runnable work, Runnable fallback) {
        try {
            beforeStage.accept(name);
            work.run();
        } catch (RuntimeException failure) {
            stages.failures.put(name, failure);
            try {
                fallback.run();
            } catch (RuntimeException second) {
                stages.failures.putIfAbsent(name, second);
            }
        }
    }
}
