package org.jonaki.control;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jonaki.control.alarm.AlarmList;
import org.jonaki.control.balance.ExternalSupply;
import org.jonaki.control.balance.PowerBalance;
import org.jonaki.control.commissioning.LeaseOverride;
import org.jonaki.control.dispatch.LiveDispatch;
import org.jonaki.control.lease.LeaseIssuer;
import org.jonaki.control.operator.OperatorRequest;
import org.jonaki.control.operator.RequestResult;
import org.jonaki.control.plan.PlanRequest;
import org.jonaki.control.plan.PlanResult;
import org.jonaki.control.snapshot.CommandMode;
import org.jonaki.control.snapshot.ControlSnapshot;
import org.jonaki.control.snapshot.CpuStatus;
import org.jonaki.control.snapshot.DispatchStatus;
import org.jonaki.control.snapshot.SheddingStatus;
import org.jonaki.control.telemetry.ReceivedReport;
import org.jonaki.model.site.Site;
import org.jonaki.optimizer.History;
import org.jonaki.protocol.Credit;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Presence;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.NetworkTime;

/** All that the controller remembers from one step to the next, and the step itself. Immutable. */
public final class ControlCycle {
    /** A battery or a running genset that falls silent is waited for this long, before the controller goes on. */
    private static final Duration GRACE = Duration.ofSeconds(30);

    private final ControllerConfig charter;
    private final CommandAuthority watch;
    private final OperatorCommands desk;
    private final LeaseIssuer leases;

    /** When it last had no source to wait for. */
    private final NetworkTime sighted;

    /**
     * What the step is given.
     *
     * @param connected whether the broker is in reach
     * @param time by the wall clock, for forecasts and timetables; no timer goes by it
     * @param planAnswer to the last plan request, once
     * @param probes what trials want of the CPUs that are being commissioned
     * @param credits of the CPUs whose customers are short of it
     */
    public record RawInputs(
            boolean connected,
            List<Message> inbox,
            Instant time,
            Optional<PlanResult> planAnswer,
            List<OperatorRequest> requests,
            Map<Id, LeaseOverride> probes,
            Map<Id, Credit> credits) {}

    /**
     * What one step decided.
     *
     * @param planRequest to be answered on another thread
     * @param answers one for each request, in their order
     */
    public record Outputs(
            ControlCycle next,
            List<Message> messages,
            Optional<PlanRequest> planRequest,
            List<RequestResult> answers,
            ControlStatus status) {}

    private ControlCycle(
            ControllerConfig config,
            CommandAuthority watch,
            OperatorCommands desk,
            LeaseIssuer leases,
            NetworkTime sighted) {
        this.charter = config;
        this.watch = watch;
        this.desk = desk;
        this.leases = leases;
        this.sighted = sighted;
    }

    public static ControlCycle start(
            ControllerConfig config, History history, PersistedState persisted, NetworkTime now) {
        var desk = new OperatorCommands(
                persisted.safety().standingOrders(),
                Decisions.none(config, history, persisted, now),
                SwitchingState.of(config, persisted, now),
                AlarmList.of(persisted.safety().alarms()));
        return new ControlCycle(
                config,
                CommandAuthority.beginning(config, persisted, now),
                desk,
                LeaseIssuer.inEpoch(config.epoch()),
                now);
    }

    /** Goes on with other CPUs, rooftop arrays or order of categories. The rest of the site must be the same. */
    public ControlCycle withSite(Site site, NetworkTime now) {
        var next =
                new ControllerConfig(site, charter.timeScale(), charter.policies(), charter.runId(), charter.epoch());
        var served = new OperatorCommands(
                desk.directives(), desk.decisions().serving(next.site(), now), desk.network(), desk.alarms());
        return new ControlCycle(next, watch.serving(next), served, leases, sighted);
    }

    /** What the forecasts have learnt, to be kept for the next run. */
    public History history() {
        return desk.decisions().dispatching().history();
    }

    public PersistedState persistedState(NetworkTime now) {
        Decisions decisions = desk.decisions();
        return new PersistedState(
                safetyState(),
                decisions.shedding().unservedS(now),
                decisions.logbook().byGenset(),
                desk.network().grids().allowances());
    }

    public PersistedState.SafetyState safetyState() {
        Decisions decisions = desk.decisions();
        return new PersistedState.SafetyState(
                desk.directives(),
                desk.network().switchboard().tripsOfOpenBreakers(),
                decisions.gensets().failures(),
                decisions.shedding().overloadedFeeders(),
                desk.alarms().all());
    }

    public Outputs step(RawInputs inputs, NetworkTime now) {
        CommandAuthority heard = watch.after(inputs, charter.site(), desk.directives(), now);
        var answers = new ArrayList<RequestResult>();
        OperatorCommands dealt = deal(inputs, heard, answers, now);
        CycleInputs here = CycleInputs.of(charter, heard.fleet(), dealt.directives(), inputs.time(), now);
        List<Report> reports = heard.fleet().reports(now);

        Decisions decisions = dealt.decisions().observe(here, inputs.planAnswer());
        decisions = inputs.connected() ? decisions.adopt(watch.newsIn(heard.fleet(), now), now) : decisions;
        SwitchingState network = dealt.network().observe(here, inputs.inbox());
        boolean asked = decisions.dispatching().pending().isPresent();
        boolean complete = here.balance().isReadable() && !decisions.gensets().isRunningGensetUnreported();
        NetworkTime lastSighted =
                complete || (reports.isEmpty() && !decisions.gensets().isAnyReported()) ? now : sighted;
        if (heard.stage() == ControlStatus.Stage.IN_COMMAND) {
            network = network.next(here, decisions);
            decisions = complete || here.balance().isBlackout() || now.isAtLeastAfter(GRACE, lastSighted)
                    ? decisions.next(here, network)
                    : decisions;
        }

        var decided = new ControlCycle(
                charter,
                heard,
                new OperatorCommands(here.directives(), decisions, network, dealt.alarms()),
                leases,
                lastSighted);
        return decided.announce(
                here, inputs, asked ? Optional.empty() : decisions.dispatching().pending(), answers);
    }

    /** Puts what has been decided into leases, a status and alarms. */
    private Outputs announce(
            CycleInputs here, RawInputs inputs, Optional<PlanRequest> planRequest, List<RequestResult> answers) {
        NetworkTime now = here.now();
        boolean commanding = watch.stage() == ControlStatus.Stage.IN_COMMAND;
        var instructions = new LeaseBuilder(here, desk.decisions(), desk.network(), inputs);
        LeaseIssuer.Round round = leases.issue(
                commanding ? watch.fleet().reports(now) : List.of(), instructions::termsOf, inputs.time(), now);
        List<ControlStatus.CpuStatus> cpus = cpus(here, instructions, round.next());
        var status = new ControlStatus(
                watch.stage(),
                here.balance(),
                desk.decisions(),
                desk.network(),
                here.directives(),
                List.of(),
                cpus,
                watch.fleet().unknownCpus(),
                now,
                snapshot(here, cpus));
        AlarmList alarms = desk.alarms()
                .update(
                        AlarmRules.in(status, desk.alarms(), watch.rivalry().hasRival(now), here.plantNow()),
                        commanding,
                        inputs.time(),
                        now);
        var next = new ControlCycle(
                charter,
                watch,
                new OperatorCommands(desk.directives(), desk.decisions(), desk.network(), alarms),
                round.next(),
                sighted);
        return new Outputs(
                next, messages(inputs, status, round), planRequest, answers, status.withAlarms(alarms.all()));
    }

    private OperatorCommands deal(
            RawInputs inputs, CommandAuthority heard, List<RequestResult> answers, NetworkTime now) {
        OperatorCommands dealt = desk;
        for (OperatorRequest request : inputs.requests()) {
            OperatorCommands.Dealt one = heard.stage() == ControlStatus.Stage.STANDING_BY
                    ? new OperatorCommands.Dealt(
                            dealt,
                            RequestResult.refused(request, "another controller commands this microgrid. Ask that one."))
                    : dealt.deal(
                            request,
                            charter.site(),
                            inputs.time(),
                            now,
                            charter.timeScale().plantTime(now));
            dealt = one.desk();
            answers.add(one.answer());
        }
        return dealt;
    }

    private List<Message> messages(RawInputs inputs, ControlStatus status, LeaseIssuer.Round round) {
        var messages = new ArrayList<Message>(round.due());
        if (inputs.connected()) {
            messages.add(watch.rivalry().beacon(status.now()));
        }
        if (status.stage() == ControlStatus.Stage.IN_COMMAND) {
            messages.addAll(status.network().ties().offers(status.balance(), charter.runId(), status.now()));
            // The last will of another run has taken the place of this one's birth.
            if (inputs.inbox().contains(new Presence.OfController(charter.site().id(), false))) {
                messages.add(new Presence.OfController(charter.site().id(), true));
            }
        }
        return messages;
    }

    private ControlSnapshot snapshot(CycleInputs inputs, List<ControlStatus.CpuStatus> cpus) {
        PowerBalance balance = inputs.balance();
        Decisions decisions = desk.decisions();
        SwitchingState network = desk.network();
        LiveDispatch dispatch = decisions.dispatching();
        var shedding = new SheddingStatus(
                decisions.shed(),
                decisions.shedding().isRotating(),
                dispatch.advice().budget().fullCategories()
                        < balance.site().categories().size(),
                network.switchboard().isBlackStarting(balance.topology()),
                decisions.shedding().overloadedFeeders(),
                () -> decisions.shedding().unservedS(inputs.now()));
        var dispatched = new DispatchStatus(
                dispatch.plan(),
                dispatch.advice().fallbackReason(),
                dispatch.uncutKw(),
                dispatch.shedKw(),
                dispatch.freeSunKw(),
                decisions.limits().curtailedShare(),
                !decisions.trims().isEmpty(),
                network.exchange(balance, inputs.now()).frequencyLeader() == ExternalSupply.FrequencyLeader.GRID,
                decisions.commitment().reason());
        return new ControlSnapshot(
                balance.site(),
                charter.timeScale(),
                inputs.time(),
                inputs.now(),
                CommandMode.valueOf(watch.stage().name()),
                balance.figures(),
                shedding,
                dispatched,
                balance.sources().toList(),
                decisions.gensets().status(balance, decisions.logbook(), inputs.plantNow()),
                network.switchboard().status(balance.topology()),
                network.grids().status(balance.site()),
                network.ties().status(balance.topology(), inputs.now()),
                balance.topology().cutOffFeeders(),
                network.permits().holder(),
                cpus.stream()
                        .map(one -> new CpuStatus(one.cpu(), one.report(), one.agrees(), one.switched(), one.shed()))
                        .toList(),
                watch.fleet().unknownCpus(),
                inputs.directives(),
                List.of());
    }

    private List<ControlStatus.CpuStatus> cpus(CycleInputs inputs, LeaseBuilder instructions, LeaseIssuer granted) {
        return charter.site().cpus().stream()
                .map(cpu -> {
                    Optional<Report> report =
                            inputs.fleet().online(cpu.id(), inputs.now()).map(ReceivedReport::report);
                    boolean agrees = report.isPresent() && granted.isConfirmedBy(report.get());
                    boolean switched = agrees
                            || report.filter(granted::isSwitchingConfirmedBy).isPresent();
                    return new ControlStatus.CpuStatus(cpu, report, agrees, switched, instructions.shedAt(cpu.id()));
                })
                .toList();
    }
}
