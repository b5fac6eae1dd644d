package org.jonaki.agent.control;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.DeviceConfig;
import org.jonaki.agent.config.PinSet;
import org.jonaki.protocol.Alarm;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.NetworkTime;

/**
 * The agent's control logic. Each cycle freezes its inputs in a {@link ProcessImage}, runs the stages over it in order,
 * and turns their decisions into outputs and a report. Used by one thread only.
 *
 * <p>A stage that throws is passed over and raises an alarm. Its {@link AgentStage#failSafe} runs instead, so that a
 * stop still goes out.
 */
public final class AgentControl {
    /** A stage's alarm outlasts its last failure by this long, so that a single failure reaches a person too. */
    private static final Duration FAILURE_ALARM_HOLD = Duration.ofMinutes(1);

    private static final Id INPUTS = new Id("inputs");

    final Map<Id, AgentStage> stages = new LinkedHashMap<>();

    private final AgentConfig config;
    private final Id boot;
    private final LeaseTracker leases;
    private final AgentDecisions decisions;
    private final Map<Id, NetworkTime> stageFailedAt = new HashMap<>();
    private AgentOutputs outputs;
    private long reportSeq;

    /**
     * What a cycle is given.
     *
     * @param pollResults one for each of the devices, in their order
     * @param alarms raised outside the cycle, to go in its reports
     * @param resetRequested whether a technician has just asked to end a lock-out
     */
    public record Inputs(
            List<PollResult> pollResults,
            PinSet pins,
            List<Message> inbox,
            Set<Alarm> alarms,
            boolean resetRequested) {}

    /**
     * What a cycle gives, beside its {@link #outputs}.
     *
     * @param lease the one in force
     * @param newFailures what stages threw, if their alarms were not already raised
     */
    public record Result(Optional<Report> report, Optional<Lease> lease, Map<Id, RuntimeException> newFailures) {}

    /** Takes the outputs over as the last run left them. {@code boot} must differ from every earlier start's. */
    public AgentControl(AgentConfig config, Id boot, RetainedState retained, PinSet inputPins, NetworkTime now) {
        this.config = config;
        this.boot = boot;
        leases = new LeaseTracker(config);
        decisions = new AgentDecisions(config, retained, inputPins, now);
        outputs = decisions.outputs();

        // What the gensets are doing.
        add("two-wire-gensets", new TwoWireGensets(config, outputs.pins(), now));
        add("genset-run-times", new GensetRunTimes(config));
        // Protection, which stands above any lease.
        add("load-shedding", new LocalLoadShedding(config));
        add("load-restoration", new LoadRestoration(config, now));
        config.contactor().ifPresent(contactor -> add("contactor", new ContactorControl(config, contactor)));
        // What the controller wants or, without one, the fallback.
        add("desired-state", new DesiredState(config));
        add("load-fallback", new LoadFallback(config, now));
        add("genset-fallback", new GensetFallback(config));
        // The equipment, each with its own limits.
        add("house-backup", new HouseBackup(config));
        add("start-contacts", new StartContacts(config));
        add("enter-service", new EnterService(config));
        add("compressors", new CompressorMinOff(config));
        add("breakers", new BreakerControl(config));
        add("droop-trim", new DroopTrim(config, now));
        // Telling people and the controller.
        add("supervision", new HardwareSupervision(config));
        config.switchgear().led().ifPresent(led -> add("status-lamp", new StatusLamp(led)));
        add("report-timing", new ReportScheduler());
    }

    public Result runCycle(Inputs inputs, NetworkTime now) {
        ProcessImage image = beginCycle(inputs, now);
        var newFailures = new HashMap<Id, RuntimeException>();
        stages.forEach((id, stage) -> {
            try {
                stage.run(image, decisions);
            } catch (RuntimeException e) {
                if (stageFailedAt.put(id, now) == null) {
                    newFailures.put(id, e);
                }
                decisions.raiseStageFailed(id);
                failSafe(stage, image, e);
            }
        });

        return endCycle(image, newFailures);
    }

    /** For when the hardware cannot be read. It takes leases and reports as usual, but runs only the stages' fail-safes. */
    public Result runFailSafeCycle(Inputs lastKnown, RuntimeException cause, NetworkTime now) {
        stageFailedAt.put(INPUTS, now);
        ProcessImage image = beginCycle(lastKnown, now);
        stages.values().forEach(stage -> failSafe(stage, image, cause));
        return endCycle(image, Map.of());
    }

    /** Those of the last cycle that ended. */
    public AgentOutputs outputs() {
        return outputs;
    }

    public Set<Id> barred() {
        return decisions.credit.barred();
    }

    public int contactorFaults() {
        return decisions.contactor.map(ContactorStatus::faults).orElse(0);
    }

    private void add(String id, AgentStage stage) {
        stages.put(new Id(id), stage);
    }

    private ProcessImage beginCycle(Inputs inputs, NetworkTime now) {
        leases.receive(inputs.inbox(), now);
        var image = new ProcessImage(config, inputs, leases, outputs, now);
        stageFailedAt.values().removeIf(failedAt -> now.isAtLeastAfter(FAILURE_ALARM_HOLD, failedAt));
        decisions.beginCycle(image);
        stageFailedAt.keySet().forEach(decisions::raiseStageFailed);
        return image;
    }

    private Result endCycle(ProcessImage image, Map<Id, RuntimeException> newFailures) {
        outputs = decisions.outputs();
        Optional<Report> report = decisions.reportDue ? Optional.of(report(image)) : Optional.empty();
        return new Result(report, image.lease, newFailures);
    }

    /** Even if this throws too, the other stages' stops must go out. */
    private void failSafe(AgentStage stage, ProcessImage image, RuntimeException cause) {
        try {
            stage.failSafe(image, decisions);
        } catch (RuntimeException e) {
            cause.addSuppressed(new IllegalStateException("its fail-safe failed too", e));
        }
    }

    private Report report(ProcessImage image) {
        var ref = new Report.Ref(boot, ++reportSeq);
        leases.onReportSent(ref, image.now);
        Set<Id> open = decisions.openRelays(image);
        Set<Id> shed = IdSets.minus(open, barred());
        return new Report(
                config.microgrid(),
                config.cpu(),
                ref,
                image.lease.map(Lease::ref),
                image.devices.readings(DeviceConfig.METER),
                decisions.devices.sources(),
                IdSets.minus(config.categories(), open),
                shed,
                new Report.Local(
                        decisions.connectionState(),
                        image.devices.readings(DeviceConfig.LINE_METER),
                        IdSets.minus(shed, decisions.requestedShed),
                        decisions.alarms(),
                        decisions.breakers,
                        barred()));
    }
}
