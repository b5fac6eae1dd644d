package org.jonaki.control;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.control.balance.PowerLimits;
import org.jonaki.control.commissioning.LeaseOverride;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.control.operator.OperatorRequest;
import org.jonaki.control.operator.StandingOrders;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Curtailable;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Source;
import org.jonaki.model.site.Tariff;
import org.jonaki.protocol.Credit;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Order;

/** Divides one cycle's decisions among the CPUs. It adds the operator's orders, so those wait for no reading. */
final class LeaseBuilder {
    private final CycleInputs inputs;
    private final Stages stages;
    private final Interlocks interlocks;
    private final Function<Id, Set<Id>> shedByCpu;
    /** False once a stage has failed that would withdraw a permit or an order to close. */
    private final boolean mayClose;

    private final Map<Id, List<Order>> ordersBySource;

    LeaseBuilder(CycleInputs inputs, Stages stages) {
        this.inputs = inputs;
        this.stages = stages;
        interlocks = new Interlocks(inputs, stages.orders());
        shedByCpu = stages.shedding.shedByCpu(inputs.site(), stages.orders());
        mayClose = !stages.anyFailed(StageName.BALANCE, StageName.BREAKER_STATE, StageName.BREAKERS);
        ordersBySource = Stream.of(
                        gensetOrders(),
                        limits().orders(),
                        stages.setPoints.trims().stream(),
                        stages.breakers.switchboard.orders(stages.orders()::mustBeOpen, mayClose))
                .flatMap(orders -> orders)
                .collect(Collectors.groupingBy(Order::source));
    }

    Lease.Terms termsOf(Id reporter) {
        Cpu cpu = inputs.telemetry().cpu(reporter);
        // The site's own instance, which maps find without comparing its text.
        Id id = cpu.id();
        List<Order> orders = cpu.sources().isEmpty() && cpu.breakers().isEmpty()
                ? List.of()
                : Stream.concat(cpu.sources().stream(), cpu.breakers().stream())
                        .flatMap(source -> ordersBySource.getOrDefault(source, List.of()).stream())
                        .toList();
        Lease.Stance stance = interlocks.stance(cpu);
        boolean energise = stance == Lease.Stance.USUAL && mayClose && stages.breakers.permits.isHeldBy(id);
        var terms = new Lease.Terms(
                inputs.site().control().lease(),
                inputs.telemetry().heartbeat(id),
                shedByCpu.apply(id),
                orders,
                energise ? Lease.Stance.ENERGISE : stance,
                credit(id));
        LeaseOverride override = inputs.raw().leaseOverrides().get(id);
        return override == null ? terms : override.applyTo(terms);
    }

    /** A genset's sequence stops it after its minimum run. If a failed stage holds the sequence up, it stops at once. */
    private Stream<Order> gensetOrders() {
        Stream<Order> sequenced = stages.gensets.group.orders();
        if (!stages.anyFailed(StageName.BALANCE, StageName.GENSET_STATE, StageName.MARGINS, StageName.GENSETS)) {
            return sequenced;
        }
        return Stream.concat(
                sequenced.filter(order -> !interlocks.mustStop(order.source())),
                inputs.site().gensets().stream()
                        .map(Genset::id)
                        .filter(interlocks::mustStop)
                        .map(id -> new Order.Run(id, false)));
    }

    private PowerLimits limits() {
        StandingOrders orders = stages.orders();
        PowerLimits limits = stages.setPoints.limits();
        for (Source source : inputs.site().sources()) {
            Optional<OperatorRequest> ordered = orders.find(source.id(), OperatorAction.LIMIT);
            if (source instanceof Curtailable && orders.isEmergencyStop()) {
                limits = limits.atMost(source.id(), 0);
            } else if (ordered.isPresent()) {
                limits = limits.atMost(source.id(), ordered.get().kw().orElse(0));
            }
        }
        return limits;
    }

    /** No load is newly cut for want of credit at night, not even at a CPU that was offline when its cut fell due. */
    private Credit credit(Id cpu) {
        Credit credit = inputs.raw().credits().getOrDefault(cpu, Credit.GOOD);
        if (credit.barred().isEmpty()
                || !Tariff.Prepaid.NIGHT.contains(inputs.time(), inputs.site().timezone())) {
            return credit;
        }
        Set<Id> already = inputs.telemetry()
                .latest(cpu)
                .map(received -> received.report().local().barred())
                .orElse(Set.of());
        return new Credit(
                credit.low(), credit.barred().stream().filter(already::contains).collect(Collectors.toSet()));
    }
}
