package org.jonaki.control;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jonaki.control.balance.Balance;
import org.jonaki.control.dispatch.PlanAnswer;
import org.jonaki.control.dispatch.PlanRequest;
import org.jonaki.control.fleet.Fleet;
import org.jonaki.control.fleet.Leases;
import org.jonaki.control.fleet.Permits;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.optimizer.History;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.Moment;

/** All that the controller remembers from one step to the next, and the step itself. Immutable. */
public final class ControlState {
    /** On joining the broker, it hears the CPUs out for up to this long before it tells them anything. */
    private static final Duration LISTEN = Duration.ofSeconds(5);

    /** A battery or a running genset that falls silent is waited for this long, before the controller goes on. */
    private static final Duration GRACE = Duration.ofSeconds(30);

    private final Charter charter;
    private final Site site;
    private final Memory memory;

    /**
     * What changes from step to step.
     *
     * @param listeningSince empty once the controller is in command
     * @param sighted when it last had no source to wait for
     */
    private record Memory(
            Fleet fleet,
            Leases leases,
            Permits permits,
            Decisions decisions,
            Optional<Moment> listeningSince,
            Moment sighted) {}

    /**
     * What the step is given.
     *
     * @param connected whether the broker is in reach
     * @param time by the wall clock, for forecasts and timetables; no timer goes by it
     * @param planAnswer to the last plan request, once
     */
    public record Inputs(boolean connected, List<Message> inbox, Instant time, Optional<PlanAnswer> planAnswer) {}

    /**
     * What one step decided.
     *
     * @param planRequest to be answered on another thread
     */
    public record Outcome(ControlState next, List<Lease> leases, Optional<PlanRequest> planRequest, Status status) {}

    private ControlState(Charter charter, Memory memory) {
        this.charter = charter;
        this.site = charter.site();
        this.memory = memory;
    }

    /** {@code epoch} must be above that of every earlier run at this site. */
    public static ControlState started(Charter charter, History history, long epoch, Moment now) {
        return new ControlState(
                charter,
                new Memory(
                        Fleet.of(charter.site(), charter.pace()),
                        Leases.inEpoch(epoch),
                        Permits.none(now),
                        Decisions.none(charter, history),
                        Optional.of(now),
                        now));
    }

    /** What the forecasts have learnt, to be kept for the next run. */
    public History history() {
        return memory.decisions().dispatching().history();
    }

    public Outcome step(Inputs inputs, Moment now) {
        Fleet fleet = memory.fleet().after(inputs.inbox(), now);
        List<Report> reports = fleet.reports(now);
        Balance balance = Balance.of(site, fleet, now);
        Decisions decisions = memory.decisions().observe(balance, inputs.planAnswer(), charter.pace(), now);
        boolean asked = decisions.dispatching().pending().isPresent();

        boolean complete =
                balance.everyBatteryIsReadable() && !decisions.gensets().aRunningOneIsSilent();
        boolean nothingToWaitFor =
                complete || (reports.isEmpty() && !decisions.gensets().anySeen());
        Moment sighted = nothingToWaitFor ? now : memory.sighted();
        Optional<Moment> listening = listening(inputs.connected(), reports.size(), now);
        if (memory.listeningSince().isPresent()) {
            decisions = decisions.adopt(reports, now);
        }
        if (listening.isEmpty() && (complete || now.isAtLeast(GRACE, sighted))) {
            decisions = decisions.next(balance, inputs.time(), charter, now);
        }

        Permits permits = listening.isEmpty() ? memory.permits().after(site, fleet, now) : memory.permits();
        Leases.Round round = memory.leases()
                .issue(listening.isEmpty() ? reports : List.of(), terms(fleet, decisions, permits), inputs.time(), now);
        Status.Stage stage = listening.isEmpty() ? Status.Stage.IN_COMMAND : Status.Stage.LISTENING;
        return new Outcome(
                new ControlState(charter, new Memory(fleet, round.next(), permits, decisions, listening, sighted)),
                round.due(),
                asked ? Optional.empty() : decisions.dispatching().pending(),
                Status.of(
                        inputs.connected() ? stage : Status.Stage.NO_BROKER,
                        balance,
                        decisions,
                        fleet,
                        round.next(),
                        now));
    }

    private Optional<Moment> listening(boolean connected, int heard, Moment now) {
        return connected
                ? memory.listeningSince().filter(since -> heard < site.cpus().size() && !now.isAtLeast(LISTEN, since))
                : Optional.of(now);
    }

    private Function<Id, Lease.Terms> terms(Fleet fleet, Decisions decisions, Permits permits) {
        Map<Id, Order> orders = decisions.ordersBySource();
        var ordersByCpu = new HashMap<Id, List<Order>>();
        for (Cpu cpu : site.cpus()) {
            if (!cpu.sources().isEmpty()) {
                ordersByCpu.put(
                        cpu.id(),
                        cpu.sources().stream()
                                .map(orders::get)
                                .filter(Objects::nonNull)
                                .toList());
            }
        }
        Set<Id> shed = Set.copyOf(decisions.shed());
        return id -> new Lease.Terms(
                site.control().lease(),
                fleet.heartbeat(id),
                shed,
                ordersByCpu.getOrDefault(id, List.of()),
                permits.isHeldBy(id));
    }
}
