package org.jonaki.control.balance;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jonaki.control.snapshot.SourceStatus;
import org.jonaki.model.site.Curtailable;
import org.jonaki.model.site.Genset;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.SourceState;

/**
 * The limits that make the sources share the load as wanted. A genset on load gives whatever the others leave, so it
 * is steered by limiting them.
 *
 * @param kw for each battery and curtailable source that has one
 * @param curtailedShare the share of its rating to which every curtailable source is held, if any
 */
public record PowerLimits(Map<Id, Double> kw, OptionalDouble curtailedShare) {
    public static final PowerLimits NONE = new PowerLimits(Map.of(), OptionalDouble.empty());

    /** Limits move in steps of a source's rating, so that not every flicker of the load becomes a message. */
    private static final double CURTAILMENT_STEP = 0.02;

    /** Sources are curtailed once their output comes this near to what the village can take. */
    private static final double CURTAIL_FROM = 0.7;

    private static final Duration BRIDGE_HORIZON = Duration.ofMinutes(2);
    private static final Duration BATTERY_HORIZON = Duration.ofMinutes(5);

    /** Works out the limits, given the output wanted of each genset on load, and the inflow wanted of grids and ties. */
    public static PowerLimits of(
            PowerBalance balance,
            Map<Genset, Double> wantedKw,
            ExternalSupply external,
            double inflowKw,
            FeederLoads feeders) {
        var kw = new HashMap<Id, Double>();
        if (wantedKw.isEmpty() && !external.isOnGrid()) {
            kw.putAll(balance.storage().holdEmptyBatteries());
        } else {
            // Beside the grid, which takes up the slack, a genset gives what its own governor makes it.
            double gensetsKw = external.isOnGrid()
                    ? SourceStatus.totalKw(balance.gensets()).orElse(0)
                    : wantedKw.values().stream()
                            .mapToDouble(Double::doubleValue)
                            .sum();
            // Alone, a battery bridges a genset's start unasked. Beside a grid at its limit, it must be told to.
            boolean bridging = external.isOnGrid() && balance.netKw() - gensetsKw > external.firmKw();
            Duration horizon = bridging ? BRIDGE_HORIZON : BATTERY_HORIZON;
            kw.putAll(balance.storage().limits(balance.netKw() - inflowKw - gensetsKw, horizon, bridging));
        }
        OptionalDouble share = curtailedShare(
                balance, wantedKw.keySet().stream().mapToDouble(Genset::minKw).sum() - external.exportableKw());
        Map<Id, Optional<Id>> feederOf = new HashMap<>();
        balance.site().cpus().forEach(cpu -> cpu.sources().forEach(source -> feederOf.put(source, cpu.feeder())));
        for (SourceStatus<Curtailable> one : balance.curtailables()) {
            double forItsFeeder = feeders.generationShare(feederOf.getOrDefault(one.id(), Optional.empty()));
            if (share.isPresent() || forItsFeeder < 1) {
                double steppedShare = Math.floor(forItsFeeder / CURTAILMENT_STEP) * CURTAILMENT_STEP;
                kw.put(one.id(), Math.min(share.orElse(1), steppedShare) * one.ratedKw());
            }
        }
        return new PowerLimits(kw, share);
    }

    /** With a limit of the operator's, where that is lower. */
    public PowerLimits atMost(Id source, double maxKw) {
        var lower = new HashMap<>(kw);
        lower.merge(source, maxKw, Math::min);
        return new PowerLimits(lower, curtailedShare);
    }

    public Stream<Order> orders() {
        return kw.entrySet().stream()
                .map(limit -> new Order.Limit(limit.getKey(), Math.round(1000 * limit.getValue())));
    }

    /**
     * The same share for all, so that no prosumer loses more of their sales than a neighbour.
     *
     * @param takenKw the part of the demand that other sources must serve
     */
    private static OptionalDouble curtailedShare(PowerBalance balance, double takenKw) {
        if (!balance.isFullyMeasured() || balance.isBlackout()) {
            return OptionalDouble.empty();
        }
        double roomKw = Math.max(0, balance.demandKw() + balance.storage().chargeableKw() - takenKw);
        List<SourceStatus<Curtailable>> running = balance.curtailables().stream()
                .filter(one -> one.state() == SourceState.RUNNING)
                .toList();
        double ratedKw = running.stream().mapToDouble(one -> one.ratedKw()).sum();
        if (roomKw >= ratedKw || SourceStatus.totalKw(running).orElse(0) < CURTAIL_FROM * roomKw) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(Math.floor(roomKw / ratedKw / CURTAILMENT_STEP) * CURTAILMENT_STEP);
    }
}
