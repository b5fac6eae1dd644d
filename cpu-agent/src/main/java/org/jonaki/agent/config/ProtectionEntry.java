package org.jonaki.agent.config;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jonaki.input.Field;
import org.jonaki.input.Range;
import org.jonaki.input.Section;
import org.jonaki.protocol.Quantity;

/** Reads an agent file's {@code protection}. Every threshold must lie outside the window, or loads would chatter. */
record ProtectionEntry(Section keys, ProtectionSettings usual, ProtectionSettings.Window window) {
    static ProtectionSettings read(Section agent) {
        Section keys = agent.section("protection")
                .allow(
                        "frequency_stages",
                        "voltage_stages",
                        "under_frequency",
                        "over_frequency",
                        "under_voltage",
                        "over_voltage",
                        "enter_service",
                        "limit_kw",
                        "limit_after",
                        "standby_w",
                        "restore_step");
        var usual = ProtectionSettings.usual(
                agent.number("frequency_hz", Range.between(45, 65), 50),
                agent.number("voltage_v", Range.between(100, 500), 230));
        return new ProtectionEntry(keys, usual, window(keys.section("enter_service"), usual)).settings();
    }

    private static ProtectionSettings.Window window(Section keys, ProtectionSettings usual) {
        keys.allow("min_hz", "max_hz", "min_v", "max_v", "delay", "ramp");
        double hz = usual.nominalHz();
        double volts = usual.nominalV();
        return new ProtectionSettings.Window(
                keys.number(
                        "min_hz", Range.between(0.8 * hz, hz), usual.window().minHz()),
                keys.number(
                        "max_hz", Range.between(hz, 1.2 * hz), usual.window().maxHz()),
                keys.number(
                        "min_v",
                        Range.between(0.6 * volts, volts),
                        usual.window().minV()),
                keys.number(
                        "max_v",
                        Range.between(volts, 1.3 * volts),
                        usual.window().maxV()),
                keys.duration("delay", "1s", "10min", usual.window().delay()),
                keys.duration("ramp", "0", "10min", usual.window().ramp()));
    }

    private ProtectionSettings settings() {
        List<Threshold> thresholds = Stream.of(
                        stages("frequency_stages", Quantity.FREQUENCY_HZ),
                        stages("voltage_stages", Quantity.VOLTAGE_V),
                        trip("under_frequency", Quantity.FREQUENCY_HZ, true),
                        trip("over_frequency", Quantity.FREQUENCY_HZ, false),
                        trip("under_voltage", Quantity.VOLTAGE_V, true),
                        trip("over_voltage", Quantity.VOLTAGE_V, false))
                .flatMap(List::stream)
                .toList();
        return new ProtectionSettings(
                usual.nominalHz(),
                usual.nominalV(),
                thresholds,
                window,
                1000 * keys.number("limit_kw", Range.POSITIVE, usual.limitW() / 1000),
                keys.duration("limit_after", "1s", "10min", usual.limitAfter()),
                keys.number("standby_w", Range.POSITIVE, usual.standbyW()),
                keys.duration("restore_step", "1s", "1h", usual.restoreStep()));
    }

    private List<Threshold> stages(String key, Quantity quantity) {
        if (keys.optional(key).isEmpty()) {
            return usual(key, threshold -> threshold.quantity() == quantity && threshold.stage() != Threshold.TRIP);
        }
        var stages = new ArrayList<Threshold>();
        for (Field item : keys.items(key)) {
            Threshold stage = threshold(item.section(), quantity, true, stages.size() + 1);
            if (stage.stage() > Threshold.MOST_STAGES
                    || stages.stream().anyMatch(earlier -> earlier.value() <= stage.value())) {
                throw item.problem(
                        "must be one of up to " + Threshold.MOST_STAGES + ", each lower than the one before");
            }
            stages.add(stage);
        }
        return stages;
    }

    private List<Threshold> trip(String key, Quantity quantity, boolean below) {
        return keys.optional(key)
                .map(field -> List.of(threshold(field.section(), quantity, below, Threshold.TRIP)))
                .orElseGet(() -> usual(
                        key,
                        one -> one.quantity() == quantity && one.below() == below && one.stage() == Threshold.TRIP));
    }

    private List<Threshold> usual(String key, Predicate<Threshold> which) {
        List<Threshold> thresholds = usual.thresholds().stream().filter(which).toList();
        if (thresholds.stream()
                .anyMatch(one -> !outside(one.quantity(), one.below()).contains(one.value()))) {
            throw keys.problem("enter_service reaches past the usual " + key + ". Give " + key + " too.");
        }
        return thresholds;
    }

    private Threshold threshold(Section entry, Quantity quantity, boolean below, int stage) {
        String side = below ? "below" : "above";
        entry.allow(side, "after");
        return new Threshold(
                quantity,
                below,
                entry.required(side).number(outside(quantity, below)),
                entry.duration("after", "0", "10min", Duration.ZERO),
                stage);
    }

    private Range outside(Quantity quantity, boolean below) {
        boolean hertz = quantity == Quantity.FREQUENCY_HZ;
        double nominal = hertz ? usual.nominalHz() : usual.nominalV();
        Range range = below
                ? Range.between(nominal / 2, hertz ? window.minHz() : window.minV())
                : Range.between(hertz ? window.maxHz() : window.maxV(), 1.5 * nominal);
        return new Range(
                range.min(), range.max(), range.description() + (hertz ? " Hz" : " V") + ", outside enter_service");
    }
}
