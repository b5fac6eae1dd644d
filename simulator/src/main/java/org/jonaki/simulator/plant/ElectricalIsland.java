package org.jonaki.simulator.plant;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;

/** Buses that closed breakers join, with one frequency. It lasts until a breaker moves or a source comes or goes. */
final class ElectricalIsland {
    private static final double RECLOSE_S = 30;

    /** In network time, so that the controller of a fast simulation can shed before the sources try again. */
    private static final double MIN_RECLOSE_S = 4;

    private static final double VOLTAGE_DROOP = 0.04;

    private final List<PowerLine> lines;
    private final RadialLoadFlow loadFlow;
    private final List<Busbar> buses;
    private final Optional<GridFormingSource> referenceSource;
    private final Busbar root;
    private final Premises[] premises;
    private final GridFollowingSource[] followers;
    private final GridFormingSource[] formingSources;
    private final double ratedKva;
    private double kvar;
    private double unmeteredKw;

    ElectricalIsland(Busbar anyBus, List<PowerLine> lines) {
        this.lines = lines;
        List<Busbar> joined = new RadialLoadFlow(anyBus, lines).buses();
        List<SimulatedSource> sources =
                joined.stream().flatMap(bus -> bus.sources.stream()).toList();
        premises = joined.stream().flatMap(bus -> bus.premises.stream()).toArray(Premises[]::new);
        followers =
                sources.stream().filter(GridFollowingSource.class::isInstance).toArray(GridFollowingSource[]::new);
        formingSources = sources.stream()
                .filter(source -> source instanceof GridFormingSource forming && forming.isOnLine())
                .toArray(GridFormingSource[]::new);
        ratedKva = Stream.of(formingSources)
                .mapToDouble(GridFormingSource::ratedKw)
                .sum();
        referenceSource = Stream.of(formingSources)
                .filter(forming -> forming.formsGrid)
                .max(Comparator.comparingDouble(GridFormingSource::ratedKw));
        root = referenceSource.map(GridFormingSource::bus).orElse(anyBus);
        loadFlow = new RadialLoadFlow(root, lines);
        buses = loadFlow.buses();
        buses.forEach(bus ->
                bus.referenceBus = referenceSource.map(GridFormingSource::bus).orElse(null));
        Stream.concat(Stream.of(root), joined.stream())
                .filter(Busbar::isLive)
                .findFirst()
                .ifPresent(live -> setFrequencyAndAngle(live.frequencyPu, live.angleDeg));
    }

    List<Busbar> buses() {
        return buses;
    }

    /** What the lines lose, and fixed impedances draw. */
    double unmeteredKw() {
        return unmeteredKw;
    }

    /** Energises a dead island, if it has waited long enough and a source can black-start it. */
    void energise(PlantStep step) {
        if (referenceSource.isEmpty()) {
            collapse();
        } else if (!root.isLive()
                && root.deadS >= Math.max(RECLOSE_S, MIN_RECLOSE_S * step.speed())
                && canBlackStart()) {
            setFrequencyAndAngle(1, root.angleDeg);
        }
    }

    /** Lets protection clear a short circuit at a bus, or in a house there. Returns true if a feeder's breaker opened. */
    boolean clearFault(Busbar faultedBus, Optional<Premises> house) {
        var fault = new ShortCircuit(faultedBus, lines, List.of(formingSources));
        if (house.isPresent() && fault.tripsHouseBreaker()) {
            house.get().tripBreaker();
            return false;
        }
        Optional<PowerLine> tripping = fault.firstToTrip();
        tripping.ifPresentOrElse(PowerLine::trip, this::collapse);
        return tripping.isPresent();
    }

    /** Shares what the premises draw among the sources, or goes dead. */
    void supplyLoad(PlantStep step) {
        if (root.isLive() && !balance(step)) {
            collapse();
        }
        if (!root.isLive()) {
            buses.forEach(bus -> bus.deadS += step.seconds());
        }
        for (Premises house : premises) {
            house.meter(step.seconds());
        }
    }

    private boolean balance(PlantStep step) {
        double bias = 0;
        for (GridFormingSource forming : formingSources) {
            bias += forming.voltageBias * forming.ratedKw() / ratedKva;
        }
        Complex unmeteredKva = loadFlow.solve(
                1 + bias + referenceSource.orElseThrow().voltageTrim - VOLTAGE_DROOP * Math.min(2, kvar / ratedKva),
                ElectricalIsland::netKva);
        unmeteredKw = unmeteredKva.getReal();
        double loadKw = unmeteredKw;
        kvar = unmeteredKva.getImaginary();
        for (Premises house : premises) {
            house.brownOut(Math.pow(house.bus().voltagePu / RadialLoadFlow.BROWN_OUT_PU, 2));
            loadKw += house.kw();
            kvar += house.kvar();
        }
        var swing = new SwingEquation(formingSources, followerOfferKw(), loadKw, root.frequencyPu);
        if (Double.isInfinite(loadKw)
                || !(step.isDynamic() ? swing.integrate(step.seconds()) : swing.solveSteadyState())) {
            return false;
        }
        if (swing.loadKw() < loadKw) {
            double share = Math.max(0, (swing.loadKw() - unmeteredKw) / (loadKw - unmeteredKw));
            Stream.of(premises).forEach(house -> house.brownOut(share));
        }
        for (GridFollowingSource follower : followers) {
            follower.deliver(follower.offerKw() * swing.followerShare(), 0, step.seconds());
        }
        boolean withinOverload = true;
        for (int i = 0; i < formingSources.length; i++) {
            double share = kvar / ratedKva + (formingSources[i].voltageBias - bias) / VOLTAGE_DROOP;
            formingSources[i].deliver(swing.kw(i), share * formingSources[i].ratedKw(), step.seconds());
            // In network time, so that the controller of a fast simulation can shed before the sources trip.
            withinOverload &= !formingSources[i].tripsOnOverload(step.networkSeconds());
        }
        loadFlow.setLineFlows(ElectricalIsland::netKva);
        double slipHz = ((root.frequencyPu + swing.frequency()) / 2 - 1) * root.nominalHz();
        setFrequencyAndAngle(swing.frequency(), Math.IEEEremainder(root.angleDeg + 360 * slipHz * step.seconds(), 360));
        return withinOverload;
    }

    /** Until the sources have their new outputs, this uses those of the step before. */
    private static Complex netKva(Busbar bus) {
        double netKw = 0;
        double netKvar = 0;
        for (Premises house : bus.premises) {
            netKw += house.kw();
            netKvar += house.kvar();
        }
        for (SimulatedSource source : bus.sources) {
            netKw -= source.kw();
            netKvar -= source.kvar();
        }
        return Complex.ofCartesian(netKw, netKvar);
    }

    private double followerOfferKw() {
        double kw = 0;
        for (GridFollowingSource follower : followers) {
            kw += follower.offerKw();
        }
        return kw;
    }

    /** An empty battery's inverter waits until the grid-following sources can cover the load. */
    private boolean canBlackStart() {
        double loadKw = Stream.of(premises).mapToDouble(Premises::switchedOnKw).sum();
        return followerOfferKw() > loadKw || Stream.of(formingSources).anyMatch(GridFormingSource::canBlackStart);
    }

    private void setFrequencyAndAngle(double frequency, double angleDeg) {
        for (Busbar bus : buses) {
            bus.frequencyPu = frequency;
            bus.angleDeg = angleDeg;
        }
    }

    void collapse() {
        buses.forEach(Busbar::deEnergise);
        Stream.of(formingSources).forEach(GridFormingSource::unload);
        Stream.of(followers).forEach(follower -> follower.deliver(0, 0, 0));
        Stream.of(premises).forEach(Premises::losePower);
        kvar = 0;
        unmeteredKw = 0;
    }
}
