package org.jonaki.control.balance;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Pv;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.SourceState;

/**
 * The limits that make the sources share the load as wanted. A genset on load gives whatever the others leave, so it
 * is steered by limiting them.
 *
 * @param pvShare the share of its rating to which every array is held, if any
 */
public record Limits(List<Order> orders, OptionalDouble pvShare) {
    public static final Limits NONE = new Limits(List.of(), OptionalDouble.empty());

    /** Limits move in steps of a source's rating, so that every flicker of the load does not become a message. */
    private static final double BATTERY_STEP = 0.005;

    private static final double PV_STEP = 0.02;

    /** PV is limited once it comes this near to what the village can take. */
    private static final double NEAR = 0.7;

    /** Leaves a genset room to govern, and to take a load step before the next limit arrives. */
    private static final double MOST_LOADING = 0.95;

    private static final Duration BATTERY_HORIZON = Duration.ofMinutes(5);

    /** Works out the limits, given the output wanted of each genset that is on load. */
    public static Limits of(Balance balance, Map<Genset, Double> wantedKw) {
        var orders = new ArrayList<Order>();
        if (wantedKw.isEmpty()) {
            orders.addAll(balance.storage().spareTheEmpty());
        } else {
            double gensetsKw = wantedKw.entrySet().stream()
                    .mapToDouble(wanted -> Math.max(
                            wanted.getKey().minKw(),
                            Math.min(
                                    wanted.getValue(),
                                    MOST_LOADING * wanted.getKey().ratedKw())))
                    .sum();
            orders.addAll(balance.storage().limits(balance.netKw() - gensetsKw, BATTERY_HORIZON));
        }
        OptionalDouble pvShare = pvShare(
                balance, wantedKw.keySet().stream().mapToDouble(Genset::minKw).sum());
        pvShare.ifPresent(share -> balance.arrays()
                .forEach(array -> orders.add(new Order.Limit(
                        array.id(), Math.round(share * array.source().ratedKw() * 1000)))));
        return new Limits(orders, pvShare);
    }

    /** The same share for all, so that no prosumer loses more of their sales than a neighbour. */
    private static OptionalDouble pvShare(Balance balance, double gensetsLeastKw) {
        if (!balance.everyBatteryIsReadable() || balance.isBlackout()) {
            return OptionalDouble.empty();
        }
        double roomKw = Math.max(0, balance.demandKw() + balance.storage().acceptsKw() - gensetsLeastKw);
        List<Seen<Pv>> awake = balance.arrays().stream()
                .filter(array -> array.state() == SourceState.RUNNING)
                .toList();
        double ratedKw =
                awake.stream().mapToDouble(array -> array.source().ratedKw()).sum();
        if (roomKw >= ratedKw || Balance.totalKw(awake).orElse(0) < NEAR * roomKw) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(Math.floor(roomKw / ratedKw / PV_STEP) * PV_STEP);
    }

    /** Upwards, which errs towards a lighter load on the genset and a slower charge. */
    static long roundedUpW(double kw, double ratedKw) {
        double stepKw = BATTERY_STEP * ratedKw;
        return Math.round(Math.ceil(kw / stepKw - 1e-9) * stepKw * 1000);
    }
}
