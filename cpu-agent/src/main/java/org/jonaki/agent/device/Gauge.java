package org.jonaki.agent.device;

import java.util.Locale;
import org.jonaki.agent.profile.Encoding;
import org.jonaki.agent.profile.Point;
import org.jonaki.agent.profile.RegisterMap;
import org.jonaki.input.Range;
import org.jonaki.protocol.Quantity;

/** Turns one point into the reading of a quantity, and refuses a value that cannot be true. */
final class Gauge {
    /** Short of this many times the rating, a power may be a surge. */
    private static final double MOST_OVERLOAD = 5;

    final Quantity quantity;
    final Part part;
    final Point point;

    private final double sign;
    private final double least;
    private final double most;

    Gauge(Quantity measured, Part part, Fitting fitting) {
        this.part = part;
        this.point = part.map.point(measured).orElseThrow();
        this.quantity = fitting.swapsCounters() ? opposite(measured) : measured;
        boolean signed = measured == Quantity.POWER_W || measured == Quantity.REACTIVE_VAR;
        this.sign = signed && fitting.reversed() ? -1 : 1;
        this.most = switch (measured) {
            case POWER_W, REACTIVE_VAR -> MOST_OVERLOAD * 1000 * fitting.ratedKw();
            case VOLTAGE_V -> 50_000;
            case FREQUENCY_HZ -> 100;
            case SOC, FUEL_LEVEL, POWER_FACTOR -> 1;
            default -> 1e13;
        };
        this.least = signed ? -most : 0;
    }

    double value() {
        double value = sign * part.value(point.name()) + 0.0;
        return switch (quantity) {
            case IMPORT_WH, EXPORT_WH -> Math.rint(value);
            case POWER_FACTOR, CURRENT_A -> Math.abs(value);
            default -> value;
        };
    }

    boolean isCounter() {
        return quantity == Quantity.IMPORT_WH || quantity == Quantity.EXPORT_WH;
    }

    boolean refuses(double value) {
        return value < least || value > most;
    }

    /** Says what is wrong with a refused value, and what may be the cause. */
    String doubt(double value) {
        Slot slot = part.slot(point.name());
        double swapped = sign * part.scaled(point, slot.swapped());
        String cause = point.place().encoding().words() > 1 && Double.isFinite(swapped) && !refuses(swapped)
                ? "With its words the other way round it is " + figure(swapped)
                        + ": check word_order, in the profile and on the device"
                : (least < 0 ? "Check the profile, its scale and rated_kw" : "Check the profile and its scale");
        return "%s reads %s, outside %s to %s. %s"
                .formatted(RegisterMap.nameOf(quantity), figure(value), figure(least), figure(most), cause);
    }

    /** The value at which a counter starts again from zero; NaN if that is not known. */
    double wrapWh() {
        boolean whole32 = point.place().encoding() == Encoding.UINT32;
        return Double.isNaN(point.wrapsAt()) && whole32 ? Math.abs(part.scaled(point, 0x1p32)) : point.wrapsAt();
    }

    private static String figure(double value) {
        return Math.abs(value) < 1e15
                ? Range.plain(Math.rint(value * 1000) / 1000)
                : String.format(Locale.ROOT, "%.1e", value);
    }

    private static Quantity opposite(Quantity quantity) {
        return switch (quantity) {
            case IMPORT_WH -> Quantity.EXPORT_WH;
            case EXPORT_WH -> Quantity.IMPORT_WH;
            default -> quantity;
        };
    }
}
