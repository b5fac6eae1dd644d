package org.jonaki.agent.config;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jonaki.agent.config.ProtectionSettings.EnterServiceWindow;
import org.jonaki.input.Range;
import org.jonaki.input.YamlField;
import org.jonaki.input.YamlSection;
import org.jonaki.protocol.Quantity;

/** Reads an agent file's {@code protection}. Every threshold must lie outside the window, or loads would chatter. */
record ProtectionSettingsReader(YamlSection keys, ProtectionSettings defaults, EnterServiceWindow window) {
    static ProtectionSettings read(YamlSection agent) {
        YamlSection keys = agent.section("protection").allow("""
                        frequency_stages, voltage_stages, under_frequency, over_frequency, under_voltage,
                        over_voltage, enter_service, limit_kw, limit_after, standby_w, restore_step""");
        var defaults = ProtectionSettings.defaults(
                agent.number("frequency_hz", Range.between(45, 65), 50),
                agent.number("voltage_v", Range.between(100, 500), 230));
        return new ProtectionSettingsReader(keys, defaults, window(keys.section("enter_service"), defaults)).settings();
    }

    private static EnterServiceWindow window(YamlSection keys, ProtectionSettings defaults) {
        keys.allow("min_hz, max_hz, min_v, max_v, delay, ramp");
        EnterServiceWindow window = defaults.window();
        double hz = defaults.nominalHz();
        double volts = defaults.nominalV();
        return new EnterServiceWindow(
                keys.number("min_hz", Range.between(0.8 * hz, hz), window.minHz()),
                keys.number("max_hz", Range.between(hz, 1.2 * hz), window.maxHz()),
                keys.number("min_v", Range.between(0.6 * volts, volts), window.minV()),
                keys.number("max_v", Range.between(volts, 1.3 * volts), window.maxV()),
                keys.duration("delay", "1s", "10min", window.delay()),
                keys.duration("ramp", "0", "10min", window.ramp()));
    }

    private ProtectionSettings settings() {
        List<ProtectionThreshold> thresholds = Stream.of(
                        stages("frequency_stages", Quantity.FREQUENCY_HZ),
                        stages("voltage_stages", Quantity.VOLTAGE_V),
                        trip("under_frequency", Quantity.FREQUENCY_HZ, true),
                        trip("over_frequency", Quantity.FREQUENCY_HZ, false),
                        trip("under_voltage", Quantity.VOLTAGE_V, true),
                        trip("over_voltage", Quantity.VOLTAGE_V, false))
                .flatMap(List::stream)
                .toList();
        return new ProtectionSettings(
                defaults.nominalHz(),
                defaults.nominalV(),
                thresholds,
                window,
                1000 * keys.number("limit_kw", Range.POSITIVE, defaults.limitW() / 1000),
                keys.duration("limit_after", "1s", "10min", defaults.limitAfter()),
                keys.number("standby_w", Range.POSITIVE, defaults.standbyW()),
                keys.duration("restore_step", "1s", "1h", defaults.restoreStep()));
    }

    private List<ProtectionThreshold> stages(String key, Quantity quantity) {
        if (keys.optional(key).isEmpty()) {
            return defaults(key, threshold -> threshold.quantity() == quantity && !threshold.isTrip());
        }
        var stages = new ArrayList<ProtectionThreshold>();
        for (YamlField item : keys.items(key)) {
            ProtectionThreshold stage = threshold(item.section(), quantity, true, stages.size() + 1);
            if (stage.stage() > ProtectionThreshold.MAX_STAGES
                    || stages.stream().anyMatch(earlier -> earlier.value() <= stage.value())) {
                throw item.problem(
                        "must be one of up to " + ProtectionThreshold.MAX_STAGES + ", each lower than the one before");
            }
            stages.add(stage);
        }
        return stages;
    }

    private List<ProtectionThreshold> trip(String key, Quantity quantity, boolean below) {
        return keys.optional(key)
                .map(field -> List.of(threshold(field.section(), quantity, below, ProtectionThreshold.TRIP)))
                .orElseGet(
                        () -> defaults(key, one -> one.quantity() == quantity && one.below() == below && one.isTrip()));
    }

    private List<ProtectionThreshold> defaults(String key, Predicate<ProtectionThreshold> which) {
        List<ProtectionThreshold> thresholds =
                defaults.thresholds().stream().filter(which).toList();
        if (thresholds.stream()
                .anyMatch(
                        one -> !rangeOutsideWindow(one.quantity(), one.below()).contains(one.value()))) {
            throw keys.problem("enter_service reaches past the usual " + key + ". Give " + key + " too.");
        }
        return thresholds;
    }

    private ProtectionThreshold threshold(YamlSection entry, Quantity quantity, boolean below, int stage) {
        String side = below ? "below" : "above";
        entry.allow(List.of(side, "after"));
        return new ProtectionThreshold(
                quantity,
                below,
                entry.required(side).number(rangeOutsideWindow(quantity, below)),
                entry.duration("after", "0", "10min", Duration.ZERO),
                stage);
    }

    private Range rangeOutsideWindow(Quantity quantity, boolean below) {
        boolean hertz = quantity == Quantity.FREQUENCY_HZ;
        double nominal = hertz ? defaults.nominalHz() : defaults.nominalV();
        Range range = below
                ? Range.between(nominal / 2, hertz ? window.minHz() : window.minV())
                : Range.between(hertz ? window.maxHz() : window.maxV(), 1.5 * nominal);
        return new Range(
                range.min(), range.max(), range.description() + (hertz ? " Hz" : " V") + ", outside enter_service");
    }
}
