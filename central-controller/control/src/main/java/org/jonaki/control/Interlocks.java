package org.jonaki.control;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.control.operator.OperatorRequest;
import org.jonaki.control.operator.StandingOrders;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Curtailable;
import org.jonaki.model.site.Dispatchable;
import org.jonaki.model.site.ImportConnection;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.protocol.Credit;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Order;

/** What an emergency stop, a lock-out and an operator's stop demand of each CPU. It needs no stage's decision. */
record Interlocks(CycleInputs inputs, StandingOrders orders) {
    /** Whether a CPU's sources must be off the line: in an emergency stop, and on a branch that is open or locked out. */
    boolean isolates(Cpu cpu) {
        return cpu.formsGrid()
                && (orders.isEmergencyStop()
                        || inputs.balance().topology().isCutOff(cpu.feeder())
                        || inputs.site().pathTo(cpu.feeder()).stream().anyMatch(orders::mustBeOpen));
    }

    Lease.Stance stance(Cpu cpu) {
        if (orders.isEmergencyStop()) {
            return Lease.Stance.HALT;
        }
        return isolates(cpu) ? Lease.Stance.ISOLATE : Lease.Stance.USUAL;
    }

    boolean mustStop(Id genset) {
        return orders.isEmergencyStop() || orders.has(genset, OperatorAction.STOP);
    }

    boolean hasStopFor(Cpu cpu) {
        return stance(cpu) != Lease.Stance.USUAL || !stopOrders(cpu).isEmpty();
    }

    /**
     * A lease with only the operator's stops and limits. Loads and credit stay as they were in the {@code last} one.
     * The controller's own limits do not, since a battery held back for a genset that has stopped would black out.
     */
    Lease.Terms stopTerms(Id id, Optional<Lease.Terms> last) {
        Site site = inputs.site();
        Cpu cpu = inputs.telemetry().cpu(id);
        Set<Id> shed = orders.isEmergencyStop()
                ? Set.copyOf(site.categoryIds())
                : last.map(Lease.Terms::shed).orElse(Set.of());
        Credit credit = last.map(Lease.Terms::credit).orElse(Credit.GOOD);
        List<Order> given = stopOrders(cpu);
        for (Id source : cpu.sources()) {
            Optional<OperatorRequest> limit = orders.find(source, OperatorAction.LIMIT);
            if (limit.isPresent() && !given.contains(new Order.Limit(source, 0))) {
                given.add(new Order.Limit(
                        source, Math.round(1000 * limit.get().kw().orElse(0))));
            }
        }
        return new Lease.Terms(
                site.control().lease(), inputs.telemetry().heartbeat(id), shed, given, stance(cpu), credit);
    }

    /** The orders that put the stops into effect at once, whatever state the sources and breakers are in. */
    private List<Order> stopOrders(Cpu cpu) {
        var stops = new ArrayList<Order>();
        for (Source source : inputs.site().sourcesAt(cpu)) {
            if (source instanceof Dispatchable && mustStop(source.id())) {
                stops.add(new Order.Run(source.id(), false));
            } else if (source instanceof Curtailable && orders.isEmergencyStop()) {
                stops.add(new Order.Limit(source.id(), 0));
            } else if (source instanceof ImportConnection && orders.mustBeOpen(source.id())) {
                stops.add(new Order.Switch(source.id(), Order.Move.OPEN));
            }
        }
        cpu.breakers().stream()
                .filter(orders::mustBeOpen)
                .forEach(id -> stops.add(new Order.Switch(id, Order.Move.OPEN)));
        return stops;
    }
}
