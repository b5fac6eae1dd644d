package org.jonaki.simulator.plant;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;

/** Buses that closed breakers join, with one frequency. It lasts until a breaker moves or a source comes or goes. */
final class Island {
    private static final double RECLOSE_S = 30;

    /** In the network's time, so that a hurried controller can shed before the sources try again. */
    private static final double LEAST_RECLOSE_S = 4;

    private static final double VOLTAGE_DROOP = 0.04;

    private final List<Line> lines;
    private final Tree tree;
    private final List<Bus> buses;
    private final Optional<Former> leader;
    private final Bus root;
    private final Premises[] premises;
    private final SolarArray[] arrays;
    private final Former[] formers;
    private final double ratedKva;
    private double kvar;
    private double unmeteredKw;

    Island(Bus any, List<Line> lines) {
        this.lines = lines;
        List<Bus> joined = new Tree(any, lines).buses();
        List<Generation> sources =
                joined.stream().flatMap(bus -> bus.sources.stream()).toList();
        premises = joined.stream().flatMap(bus -> bus.premises.stream()).toArray(Premises[]::new);
        arrays = sources.stream().filter(SolarArray.class::isInstance).toArray(SolarArray[]::new);
        formers = sources.stream()
                .filter(source -> source instanceof Former former && former.isForming())
                .toArray(Former[]::new);
        ratedKva = Stream.of(formers).mapToDouble(Former::ratedKw).sum();
        leader = Stream.of(formers).filter(former -> former.leads).max(Comparator.comparingDouble(Former::ratedKw));
        root = leader.map(Former::bus).orElse(any);
        tree = new Tree(root, lines);
        buses = tree.buses();
        buses.forEach(bus -> bus.leader = leader.map(Former::bus).orElse(null));
        Stream.concat(Stream.of(root), joined.stream())
                .filter(Bus::isLive)
                .findFirst()
                .ifPresent(live -> turn(live.frequency, live.angleDeg));
    }

    List<Bus> buses() {
        return buses;
    }

    /** What the lines lose, and fixed impedances draw. */
    double unmeteredKw() {
        return unmeteredKw;
    }

    /** Brings a dead island up, if it has waited long enough and a source can. */
    void energise(Tick tick) {
        if (leader.isEmpty()) {
            collapse();
        } else if (!root.isLive()
                && root.deadS >= Math.max(RECLOSE_S, LEAST_RECLOSE_S * tick.speed())
                && canBlackStart()) {
            turn(1, root.angleDeg);
        }
    }

    /** Lets protection clear a short circuit at a bus, or in a house there. Returns true if a feeder's breaker opened. */
    boolean clear(Bus at, Optional<Premises> house) {
        var fault = new ShortCircuit(at, lines, List.of(formers));
        if (house.isPresent() && fault.opensAHouseBreaker()) {
            house.get().tripBreaker();
            return false;
        }
        Optional<Line> tripping = fault.firstToTrip();
        tripping.ifPresentOrElse(Line::trip, this::collapse);
        return tripping.isPresent();
    }

    /** Shares what the premises draw among the sources, or goes dead. */
    void carry(Tick tick) {
        if (root.isLive() && !balance(tick)) {
            collapse();
        }
        if (!root.isLive()) {
            buses.forEach(bus -> bus.deadS += tick.seconds());
        }
        for (Premises one : premises) {
            one.meter(tick.seconds());
        }
    }

    private boolean balance(Tick tick) {
        double bias = 0;
        for (Former former : formers) {
            bias += former.voltageBias * former.ratedKw() / ratedKva;
        }
        Complex unmeteredKva = tree.flow(
                1 + bias + leader.orElseThrow().voltageTrim - VOLTAGE_DROOP * Math.min(2, kvar / ratedKva),
                Island::netKva);
        unmeteredKw = unmeteredKva.getReal();
        double loadKw = unmeteredKw;
        kvar = unmeteredKva.getImaginary();
        for (Premises one : premises) {
            one.dim(Math.pow(one.bus().voltage / Tree.BROWN_OUT, 2));
            loadKw += one.kw();
            kvar += one.kvar();
        }
        var swing = new Swing(formers, sunKw(), loadKw, root.frequency);
        if (Double.isInfinite(loadKw) || !(tick.isDynamic() ? swing.follow(tick.seconds()) : swing.settle())) {
            return false;
        }
        if (swing.loadKw() < loadKw) {
            double share = Math.max(0, (swing.loadKw() - unmeteredKw) / (loadKw - unmeteredKw));
            Stream.of(premises).forEach(one -> one.dim(share));
        }
        for (SolarArray array : arrays) {
            array.give(array.offerKw() * swing.sunShare(), 0, tick.seconds());
        }
        boolean holds = true;
        for (int i = 0; i < formers.length; i++) {
            double share = kvar / ratedKva + (formers[i].voltageBias - bias) / VOLTAGE_DROOP;
            formers[i].give(swing.kw(i), share * formers[i].ratedKw(), tick.seconds());
            // On the network's time, or no hurried controller could shed before the sources trip.
            holds &= !formers[i].overheats(tick.seconds() / Math.max(1, tick.speed()));
        }
        tree.meter(Island::netKva);
        double slipHz = ((root.frequency + swing.frequency()) / 2 - 1) * root.nominalHz();
        turn(swing.frequency(), Math.IEEEremainder(root.angleDeg + 360 * slipHz * tick.seconds(), 360));
        return holds;
    }

    /** Until they have been given their shares, the sources' part is that of the step before. */
    private static Complex netKva(Bus bus) {
        double netKw = 0;
        double netKvar = 0;
        for (Premises one : bus.premises) {
            netKw += one.kw();
            netKvar += one.kvar();
        }
        for (Generation source : bus.sources) {
            netKw -= source.kw();
            netKvar -= source.kvar();
        }
        return Complex.ofCartesian(netKw, netKvar);
    }

    private double sunKw() {
        double kw = 0;
        for (SolarArray array : arrays) {
            kw += array.offerKw();
        }
        return kw;
    }

    /** An empty battery's inverter waits for the sun to cover the load. */
    private boolean canBlackStart() {
        return Stream.of(formers)
                        .filter(former -> former.leads)
                        .anyMatch(former -> !(former instanceof BatteryBank battery) || battery.canBlackStart())
                || sunKw()
                        > Stream.of(premises)
                                .mapToDouble(Premises::switchedOnKw)
                                .sum();
    }

    private void turn(double frequency, double angleDeg) {
        for (Bus bus : buses) {
            bus.frequency = frequency;
            bus.angleDeg = angleDeg;
        }
    }

    void collapse() {
        buses.forEach(Bus::goDead);
        Stream.of(formers).forEach(Former::dropOut);
        Stream.of(arrays).forEach(array -> array.give(0, 0, 0));
        Stream.of(premises).forEach(Premises::losePower);
        kvar = 0;
        unmeteredKw = 0;
    }
}
