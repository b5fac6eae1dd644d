package org.jonaki.control;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jonaki.control.balance.PowerLimits;
import org.jonaki.control.commissioning.LeaseOverride;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.control.operator.OperatorRequest;
import org.jonaki.control.switching.EnergisePermits;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Pv;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.model.site.Tariff;
import org.jonaki.protocol.Credit;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Order;

/** Divides the decisions among the CPUs. The operator's word is added here, so that it never waits for a reading. */
final class LeaseBuilder {
    private final CycleInputs here;
    private final Decisions decisions;
    private final EnergisePermits permits;
    private final Map<Id, LeaseOverride> probes;
    private final Map<Id, Credit> credits;
    private final int allowed;

    private final Map<Id, List<Order>> ordersBySource;
    private final List<Set<Id>> shedByServed;

    LeaseBuilder(CycleInputs here, Decisions decisions, SwitchingState network, ControlCycle.RawInputs inputs) {
        probes = inputs.probes();
        credits = inputs.credits();
        this.here = here;
        this.decisions = decisions;
        this.permits = network.permits();
        Site site = here.balance().site();
        allowed = here.directives().isEmergencyStop() ? 0 : here.directives().allowedCategories(site);

        ordersBySource = Stream.of(
                        decisions.gensets().orders().stream(),
                        limits().orders(),
                        decisions.trims().stream(),
                        network.switchboard().orders(here.directives()::mustBeOpen))
                .flatMap(orders -> orders)
                .collect(Collectors.groupingBy(Order::source));
        List<Id> categories = site.categoryIds();
        shedByServed = IntStream.rangeClosed(0, categories.size())
                .mapToObj(served -> Set.copyOf(categories.subList(served, categories.size())))
                .toList();
    }

    Set<Id> shedAt(Id cpu) {
        if (allowed == 0) {
            return shedByServed.get(0);
        }
        return decisions.imposed().isPresent()
                ? Set.copyOf(decisions.imposed().get())
                : shedByServed.get(Math.min(allowed, decisions.shedding().servedAt(cpu)));
    }

    Lease.Terms termsOf(Id reporter) {
        Cpu cpu = here.fleet().cpu(reporter);
        // The site's own instance, which maps find without comparing its text.
        Id id = cpu.id();
        List<Order> orders = cpu.sources().isEmpty() && cpu.breakers().isEmpty()
                ? List.of()
                : Stream.concat(cpu.sources().stream(), cpu.breakers().stream())
                        .flatMap(source -> ordersBySource.getOrDefault(source, List.of()).stream())
                        .toList();

        var terms = new Lease.Terms(
                here.balance().site().control().lease(),
                here.fleet().heartbeat(id),
                shedAt(id),
                orders,
                stance(cpu),
                credit(id));
        LeaseOverride probe = probes.get(id);
        return probe == null ? terms : probe.applyTo(terms);
    }

    /** A CPU that was out of reach when its time came is not cut back on its return at night, but in the morning. */
    private Credit credit(Id cpu) {
        Credit credit = credits.getOrDefault(cpu, Credit.GOOD);
        if (credit.barred().isEmpty()
                || !Tariff.Prepaid.NIGHT.contains(
                        here.time(), here.balance().site().timezone())) {
            return credit;
        }
        Set<Id> already = here.fleet()
                .latest(cpu)
                .map(received -> received.report().local().barred())
                .orElse(Set.of());
        return new Credit(
                credit.low(), credit.barred().stream().filter(already::contains).collect(Collectors.toSet()));
    }

    private Lease.Stance stance(Cpu cpu) {
        if (here.directives().isEmergencyStop()) {
            return Lease.Stance.HALT;
        }
        if (here.isolates(cpu)) {
            return Lease.Stance.ISOLATE;
        }
        return permits.isHeldBy(cpu.id()) ? Lease.Stance.ENERGISE : Lease.Stance.USUAL;
    }

    private PowerLimits limits() {
        PowerLimits limits = decisions.limits();
        for (Source source : here.directives().all().isEmpty()
                ? List.<Source>of()
                : here.balance().site().sources()) {
            Optional<OperatorRequest> byHand = here.directives().find(source.id(), OperatorAction.LIMIT);
            if (source instanceof Pv && here.directives().isEmergencyStop()) {
                limits = limits.atMost(source.id(), 0);
            } else if (byHand.isPresent()) {
                limits = limits.atMost(source.id(), byHand.get().kw().orElse(0));
            }
        }
        return limits;
    }
}
