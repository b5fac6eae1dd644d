package org.jonaki.control.balance;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jonaki.control.snapshot.SourceStatus;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Pv;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.SourceState;

/**
 * The limits that make the sources share the load as wanted. A genset on load gives whatever the others leave, so it
 * is steered by limiting them.
 *
 * @param kw for each battery and array that has one
 * @param curtailedShare the share of its rating to which every array is held, if any
 */
public record PowerLimits(Map<Id, Double> kw, OptionalDouble curtailedShare) {
    public static final PowerLimits NONE = new PowerLimits(Map.of(), OptionalDouble.empty());

    /** Limits move in steps of a source's rating, so that every flicker of the load does not become a message. */
    private static final double BATTERY_STEP = 0.005;

    private static final double CURTAILMENT_STEP = 0.02;

    /** PV is limited once it comes this near to what the village can take. */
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
        if (wantedKw.isEmpty() && external.frequencyLeader() != ExternalSupply.FrequencyLeader.GRID) {
            kw.putAll(balance.storage().holdEmptyBatteries());
        } else {
            // Beside the grid, which takes up the slack, a genset gives what its own governor makes it.
            double gensetsKw = external.frequencyLeader() == ExternalSupply.FrequencyLeader.GRID
                    ? PowerBalance.totalKw(balance.gensets()).orElse(0)
                    : wantedKw.values().stream()
                            .mapToDouble(Double::doubleValue)
                            .sum();
            // Alone, a battery bridges a genset's start unasked. Beside a grid at its limit, it must be told to.
            boolean bridging = external.frequencyLeader() == ExternalSupply.FrequencyLeader.GRID
                    && balance.netKw() - gensetsKw > external.firmKw();
            kw.putAll(balance.storage()
                    .limits(
                            balance.netKw() - inflowKw - gensetsKw,
                            bridging ? BRIDGE_HORIZON : BATTERY_HORIZON,
                            bridging));
        }
        OptionalDouble pvShare = curtailedShare(
                balance, wantedKw.keySet().stream().mapToDouble(Genset::minKw).sum() - external.exportableKw());
        Map<Id, Optional<Id>> feederOf = new HashMap<>();
        balance.site().cpus().stream()
                .filter(cpu -> !cpu.sources().isEmpty())
                .forEach(cpu -> cpu.sources().forEach(source -> feederOf.put(source, cpu.feeder())));
        for (SourceStatus<Pv> array : balance.arrays()) {
            double forItsFeeder = feeders.generationShare(feederOf.getOrDefault(array.id(), Optional.empty()));
            if (pvShare.isPresent() || forItsFeeder < 1) {
                kw.put(
                        array.id(),
                        Math.min(pvShare.orElse(1), Math.floor(forItsFeeder / CURTAILMENT_STEP) * CURTAILMENT_STEP)
                                * array.source().ratedKw());
            }
        }
        return new PowerLimits(kw, pvShare);
    }

    /** With a limit of the operator's, where that is lower. */
    public PowerLimits atMost(Id source, double mostKw) {
        var lower = new HashMap<>(kw);
        lower.merge(source, mostKw, Math::min);
        return new PowerLimits(lower, curtailedShare);
    }

    public Stream<Order> orders() {
        return kw.entrySet().stream()
                .map(limit -> new Order.Limit(limit.getKey(), Math.round(1000 * limit.getValue())));
    }

    /** The same share for all, so that no prosumer loses more of their sales than a neighbour. {@code takenKw} is the room that other sources take up. */
    private static OptionalDouble curtailedShare(PowerBalance balance, double takenKw) {
        if (!balance.isReadable() || balance.isBlackout()) {
            return OptionalDouble.empty();
        }
        double roomKw = Math.max(0, balance.demandKw() + balance.storage().chargeableKw() - takenKw);
        List<SourceStatus<Pv>> awake = balance.arrays().stream()
                .filter(array -> array.state() == SourceState.RUNNING)
                .toList();
        double ratedKw =
                awake.stream().mapToDouble(array -> array.source().ratedKw()).sum();
        if (roomKw >= ratedKw || PowerBalance.totalKw(awake).orElse(0) < CURTAIL_FROM * roomKw) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(Math.floor(roomKw / ratedKw / CURTAILMENT_STEP) * CURTAILMENT_STEP);
    }

    /** Upwards, which errs towards a lighter load on the genset and a slower charge. */
    static double roundedUpKw(double kw, double ratedKw) {
        double stepKw = BATTERY_STEP * ratedKw;
        return Math.ceil(kw / stepKw - 1e-9) * stepKw;
    }
}
