package org.jonaki.agent.device;

import java.util.Locale;
import org.jonaki.agent.profile.RegisterEncoding;
import org.jonaki.agent.profile.RegisterMap;
import org.jonaki.agent.profile.RegisterPoint;
import org.jonaki.input.Range;
import org.jonaki.protocol.Quantity;

/** Turns one point into the reading of a quantity, and refuses a value that cannot be true. */
final class QuantityDecoder {
    /** Short of this many times the rating, a power may be a surge. */
    private static final double MAX_OVERLOAD = 5;

    final Quantity quantity;
    final RegisterBlock block;
    final RegisterPoint point;

    private final double sign;
    private final double min;
    private final double max;

    QuantityDecoder(Quantity measured, RegisterBlock block, DeviceInstallation installation) {
        this.block = block;
        this.point = block.map.point(measured).orElseThrow();
        this.quantity = installation.swapsCounters() ? opposite(measured) : measured;
        boolean signed = measured == Quantity.POWER_W || measured == Quantity.REACTIVE_VAR;
        this.sign = signed && installation.reversed() ? -1 : 1;
        this.max = switch (measured) {
            case POWER_W, REACTIVE_VAR -> MAX_OVERLOAD * 1000 * installation.ratedKw();
            case VOLTAGE_V -> 50_000;
            case FREQUENCY_HZ -> 100;
            case SOC, FUEL_LEVEL, POWER_FACTOR -> 1;
            default -> 1e13;
        };
        this.min = signed ? -max : 0;
    }

    double value() {
        double value = sign * block.value(point.name()) + 0.0;
        return switch (quantity) {
            case IMPORT_WH, EXPORT_WH -> Math.rint(value);
            case POWER_FACTOR, CURRENT_A -> Math.abs(value);
            default -> value;
        };
    }

    boolean isCounter() {
        return quantity == Quantity.IMPORT_WH || quantity == Quantity.EXPORT_WH;
    }

    boolean isImplausible(double value) {
        return value < min || value > max;
    }

    /** Says what is wrong with a refused value, and what may be the cause. */
    String explainImplausible(double value) {
        RegisterValue register = block.firstValue(point.name());
        double swapped = sign * block.scaled(point, register.withWordsSwapped());
        String cause = point.location().encoding().words() > 1 && Double.isFinite(swapped) && !isImplausible(swapped)
                ? "With its words the other way round it is " + format(swapped)
                        + ": check word_order, in the profile and on the device"
                : (min < 0 ? "Check the profile, its scale and rated_kw" : "Check the profile and its scale");
        return "%s reads %s, outside %s to %s. %s"
                .formatted(RegisterMap.nameOf(quantity), format(value), format(min), format(max), cause);
    }

    /** The value at which a counter starts again from zero; NaN if that is not known. */
    double wrapWh() {
        boolean whole32 = point.location().encoding() == RegisterEncoding.UINT32;
        return Double.isNaN(point.wrapsAt()) && whole32 ? Math.abs(block.scaled(point, 0x1p32)) : point.wrapsAt();
    }

    private static String format(double value) {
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
