package org.jonaki.control.balance;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.jonaki.control.snapshot.BreakerTelemetry;
import org.jonaki.control.telemetry.CpuTelemetry;
import org.jonaki.control.telemetry.ReceivedReport;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Feeder;
import org.jonaki.model.site.ImportConnection;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Tie;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.NetworkTime;

/**
 * Which parts of the network are joined. A feeder whose breaker no CPU operates is taken to be closed.
 *
 * @param cutOffFeeders the feeders that an open breaker parts from the main bus
 * @param busVoltageV the highest that the CPUs with breakers see on the main bus's side
 * @param externalBreakers the breakers of the grids and the ties
 */
public record Topology(
        Map<Id, BreakerTelemetry> breakers,
        Set<Id> cutOffFeeders,
        OptionalDouble busVoltageV,
        List<BreakerTelemetry> externalBreakers) {
    static Topology of(Site site, CpuTelemetry telemetry, NetworkTime now) {
        List<Id> grids =
                site.importConnections().stream().map(ImportConnection::id).toList();
        List<Cpu> switchers = site.cpus().stream()
                .filter(cpu ->
                        !cpu.breakers().isEmpty() || (!grids.isEmpty() && !Collections.disjoint(cpu.sources(), grids)))
                .toList();
        var breakers = new HashMap<Id, BreakerTelemetry>();
        var open = new HashSet<Id>();
        for (Cpu cpu : switchers) {
            ReceivedReport received = telemetry.latest(cpu.id()).orElse(null);
            if (received == null) {
                continue;
            }
            for (Report.Breaker reported : received.report().local().breakers()) {
                if (cpu.breakers().contains(reported.id()) || cpu.sources().contains(reported.id())) {
                    var last = new BreakerTelemetry(reported.state(), reported.readings(), received.receivedAt());
                    breakers.put(reported.id(), received.isOnline(now) ? last : BreakerTelemetry.UNKNOWN);
                    // One whose CPU has gone offline most likely stands as it did.
                    if (last.isOpen()) {
                        open.add(reported.id());
                    }
                }
            }
        }
        var cutOff = new HashSet<Id>();
        for (Feeder feeder : site.feeders()) {
            if (open.contains(feeder.id())
                    || feeder.from().filter(cutOff::contains).isPresent()) {
                cutOff.add(feeder.id());
            }
        }
        OptionalDouble busVoltageV = switchers.stream()
                .filter(cpu -> cpu.feeder().filter(cutOff::contains).isEmpty())
                .flatMap(cpu -> telemetry.online(cpu.id(), now).stream())
                .flatMapToDouble(received -> received.busSide().valid(Quantity.VOLTAGE_V).stream())
                .max();
        List<BreakerTelemetry> external = Stream.concat(
                        grids.stream(), site.ties().stream().map(Tie::id))
                .map(id -> breakers.getOrDefault(id, BreakerTelemetry.UNKNOWN))
                .toList();
        return new Topology(breakers, cutOff, busVoltageV, external);
    }

    public BreakerTelemetry breaker(Id line) {
        return breakers.getOrDefault(line, BreakerTelemetry.UNKNOWN);
    }

    /** Whether the far end of a feeder is parted from the main bus. */
    public boolean isCutOff(Optional<Id> feeder) {
        return feeder.isPresent() && cutOffFeeders.contains(feeder.get());
    }

    /** What the grids and the ties bring in; below zero when they take. */
    public double inflowKw() {
        return externalBreakers.stream().mapToDouble(BreakerTelemetry::inflowKw).sum();
    }
}
