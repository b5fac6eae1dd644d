package org.jonaki.control.shedding;

import java.time.Duration;
import java.util.Optional;
import org.jonaki.control.balance.BatteryPool;
import org.jonaki.control.balance.ExternalSupply;
import org.jonaki.control.balance.PowerBalance;
import org.jonaki.protocol.time.NetworkTime;

/**
 * How much more load the village could carry, by three measures. Each is below zero when it carries too much.
 *
 * @param peakKw by the sources' ratings alone
 * @param untilGensetKw also counting the battery's energy, until a genset that can be relied on takes over
 * @param sustainedKw also counting the battery's energy, with no help on its way
 * @param asOf when the figures behind these arrived
 */
public record SupplyMargin(
        double demandKw, double peakKw, double untilGensetKw, double sustainedKw, boolean blackout, NetworkTime asOf) {

    /** Whether no battery or genset gives a figure. */
    boolean isUnknown() {
        return asOf.equals(NetworkTime.LONG_AGO);
    }

    public static SupplyMargin of(
            PowerBalance balance,
            double gensetsKw,
            ExternalSupply external,
            Optional<Duration> timeToNextGenset,
            Duration rideThrough) {
        BatteryPool storage = balance.storage();
        double spareKw = gensetsKw + external.firmKw() + balance.unreliableBatteriesKw() - balance.netKw();
        double sustainedKw = storage.sustainableKw(rideThrough);
        double untilGensetKw =
                Math.max(sustainedKw, timeToNextGenset.map(storage::bridgingKw).orElse(0.0))
                        + (timeToNextGenset.isPresent() ? external.handoverKw() : 0);
        return new SupplyMargin(
                balance.demandKw(),
                spareKw + storage.peakKw() + external.handoverKw(),
                spareKw + untilGensetKw,
                spareKw + sustainedKw,
                balance.isBlackout(),
                balance.asOf());
    }
}
