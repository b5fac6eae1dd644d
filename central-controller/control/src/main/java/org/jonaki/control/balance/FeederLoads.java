package org.jonaki.control.balance;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.jonaki.control.snapshot.SourceStatus;
import org.jonaki.control.telemetry.CpuTelemetry;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Curtailable;
import org.jonaki.model.site.Feeder;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.time.NetworkTime;

/** What each feeder carries: by its own meter, or else by the meters of the CPUs behind it. */
public final class FeederLoads {
    /** Leaves room for what no meter shows. */
    private static final double MAX_LOADING = 0.95;

    private final Site site;
    private final Map<Id, Sum> sums = new HashMap<>();
    private final Topology topology;

    private static final class Sum {
        double drawnKw;
        double drawnKvar;
        double generatedKw;
        double ratedGenerationKw;

        void add(Sum other) {
            drawnKw += other.drawnKw;
            drawnKvar += other.drawnKvar;
            generatedKw += other.generatedKw;
            ratedGenerationKw += other.ratedGenerationKw;
        }
    }

    public FeederLoads(PowerBalance balance, CpuTelemetry telemetry, MeterPlausibility plausibility, NetworkTime now) {
        site = balance.site();
        topology = balance.topology();
        Map<Id, SourceStatus<Curtailable>> curtailables =
                balance.curtailables().stream().collect(Collectors.toMap(SourceStatus::id, one -> one));
        for (Cpu cpu : site.cpus()) {
            if (cpu.feeder().isPresent()) {
                Sum sum = sum(cpu.feeder().get());
                Readings meter = telemetry
                        .online(cpu.id(), now)
                        .filter(received -> !received.report().local().isApart())
                        .map(received -> received.report().meter())
                        .orElse(Readings.NONE);
                sum.drawnKw += plausibility.kw(meter);
                sum.drawnKvar += plausibility.kvar(meter);
                for (Id source : cpu.sources()) {
                    SourceStatus<Curtailable> one = curtailables.get(source);
                    if (one != null) {
                        sum.generatedKw += Math.max(0, one.kw().orElse(0));
                        sum.ratedGenerationKw += one.ratedKw();
                    }
                }
            }
        }
        for (int i = site.feeders().size() - 1; i >= 0; i--) {
            Feeder feeder = site.feeders().get(i);
            feeder.from().ifPresent(parent -> sum(parent).add(sum(feeder.id())));
        }
    }

    /** Away from the main bus. */
    public double kw(Feeder feeder) {
        return topology.breaker(feeder.id()).kw().orElse(sum(feeder.id()).drawnKw - sum(feeder.id()).generatedKw);
    }

    /** How much more it could carry to its loads, at their present power factor. Below zero, it is overloaded. */
    public double spareKw(Feeder feeder) {
        double kw = kw(feeder);
        OptionalDouble measuredVar = topology.breaker(feeder.id()).readings().valid(Quantity.REACTIVE_VAR);
        double kvar = measuredVar.orElse(1000 * sum(feeder.id()).drawnKvar) / 1000;
        double ratedKva = feeder.ratedKva(site.voltageV());
        return kw > 0 ? ratedKva * kw / Math.hypot(kw, kvar) - kw : ratedKva;
    }

    /** The share of their ratings that sources at a feeder's far end may give without overloading the way to the bus. */
    double generationShare(Optional<Id> at) {
        List<Id> path = site.pathTo(at);
        return site.feeders().stream()
                .filter(feeder -> path.contains(feeder.id()) && sum(feeder.id()).ratedGenerationKw > 0)
                .mapToDouble(feeder ->
                        (MAX_LOADING * feeder.ratedKva(site.voltageV()) + Math.max(0, sum(feeder.id()).drawnKw))
                                / sum(feeder.id()).ratedGenerationKw)
                .reduce(1, Math::min);
    }

    private Sum sum(Id feeder) {
        return sums.computeIfAbsent(feeder, id -> new Sum());
    }
}
