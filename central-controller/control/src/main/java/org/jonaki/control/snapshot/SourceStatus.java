package org.jonaki.control.snapshot;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.jonaki.model.site.Curtailable;
import org.jonaki.model.site.EnergyStorage;
import org.jonaki.model.site.Source;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.time.NetworkTime;

/** A source of the site, as the CPU that it is wired to last reported it. */
public record SourceStatus<T extends Source>(T source, SourceState state, Readings readings, NetworkTime receivedAt) {
    /** A power this far past the rating is a wrong scale or word order, not a measurement. */
    private static final double IMPLAUSIBLE = 5;

    /** A curtailable source has no surge, and may stand on a roof whose CPU is not to be trusted. */
    private static final double IMPLAUSIBLE_IF_CURTAILABLE = 2;

    private static final Set<SourceState> NOT_SERVING =
            Set.of(SourceState.STOPPED, SourceState.STOPPING, SourceState.FAULT);

    /** The sum over the sources that report their power; empty if none does. */
    public static OptionalDouble totalKw(List<? extends SourceStatus<?>> sources) {
        OptionalDouble total = OptionalDouble.empty();
        for (SourceStatus<?> source : sources) {
            OptionalDouble kw = source.kw();
            total = kw.isPresent() ? OptionalDouble.of(total.orElse(0) + kw.getAsDouble()) : total;
        }
        return total;
    }

    public static <T extends Source> SourceStatus<T> unknown(T source) {
        return new SourceStatus<>(source, SourceState.UNKNOWN, Readings.NONE, NetworkTime.LONG_AGO);
    }

    public double ratedKw() {
        return source.ratedKw();
    }

    public Id id() {
        return source.id();
    }

    public OptionalDouble kw() {
        double largestKw = source instanceof EnergyStorage battery
                ? Math.max(battery.maxChargeKw(), battery.ratedKw())
                : source.ratedKw();
        double kw = readings.valid(Quantity.POWER_W).orElse(Double.NaN) / 1000;
        return Math.abs(kw) <= (source instanceof Curtailable ? IMPLAUSIBLE_IF_CURTAILABLE : IMPLAUSIBLE) * largestKw
                ? OptionalDouble.of(kw)
                : OptionalDouble.empty();
    }

    public OptionalDouble soc() {
        double soc = readings.valid(Quantity.SOC).orElse(Double.NaN);
        return soc >= 0 && soc <= 1 ? OptionalDouble.of(soc) : OptionalDouble.empty();
    }

    /** Whether it is a battery that can be counted on: it is on, and reports its power and its charge. */
    public boolean isUsableStorage() {
        return source instanceof EnergyStorage && kw().isPresent() && soc().isPresent() && !NOT_SERVING.contains(state);
    }

    public boolean canBeTrimmed() {
        return readings.valid(Quantity.TRIM_HZ).isPresent() && kw().isPresent();
    }
}
