package org.jonaki.control.shedding;

import java.time.Duration;
import java.util.Optional;
import org.jonaki.control.balance.Balance;
import org.jonaki.control.balance.Exchange;
import org.jonaki.control.balance.Storage;
import org.jonaki.protocol.time.Moment;

/**
 * How much more load the village could carry, by three measures. Each is below zero when it carries too much.
 *
 * @param peakKw by the sources' ratings alone
 * @param bearableKw also counting the battery's energy, until a genset that can be relied on takes over
 * @param lastingKw also counting the battery's energy, with no help on its way
 * @param asOf when the figures behind these arrived
 */
public record Supply(
        double demandKw, double peakKw, double bearableKw, double lastingKw, boolean blackout, Moment asOf) {

    /** Whether no battery or genset gives a figure. */
    boolean isUnknown() {
        return asOf.equals(Moment.LONG_AGO);
    }

    public static Supply of(
            Balance balance, double gensetsKw, Exchange exchange, Optional<Duration> untilHelp, Duration rideThrough) {
        Storage storage = balance.storage();
        double spareKw = gensetsKw + exchange.firmKw() + balance.unsoundBatteriesKw() - balance.netKw();
        double lastingKw = storage.sustainsKw(rideThrough);
        double bearableKw =
                Math.max(lastingKw, untilHelp.map(storage::bridgesKw).orElse(0.0))
                        + (untilHelp.isPresent() ? exchange.fadingKw() : 0);
        return new Supply(
                balance.demandKw(),
                spareKw + storage.peakKw() + exchange.fadingKw(),
                spareKw + bearableKw,
                spareKw + lastingKw,
                balance.isBlackout(),
                balance.asOf());
    }
}
