package org.jonaki.model.site;

import static org.jonaki.input.Range.FRACTION;
import static org.jonaki.input.Range.NOT_NEGATIVE;
import static org.jonaki.input.Range.POSITIVE;

import java.util.List;
import org.jonaki.input.Range;
import org.jonaki.input.YamlField;
import org.jonaki.input.YamlSection;
import org.jonaki.protocol.Id;

/** Reads one entry of a site file's {@code sources}. */
final class SourceReader {
    /** Less than this is a loss typed in place of an efficiency. */
    private static final Range EFFICIENCY = Range.between(0.1, 1);

    private SourceReader() {}

    static Source read(YamlSection entry) {
        Id id = entry.required("id").as(Id::new);
        String kind = entry.required("kind").oneOf(List.of("pv", "wind", "hydro", "battery", "genset", "grid"));
        YamlSection source = entry.describedAs(kind + " \"" + id + "\"");
        return switch (kind) {
            case "pv" -> new Pv(id, renewableKw(source));
            case "wind" -> new Wind(id, renewableKw(source));
            case "hydro" -> new Hydro(id, renewableKw(source));
            case "battery" -> battery(id, source);
            case "genset" ->
                GensetReader.read(id, source, () -> source.required("rated_kw").number(POSITIVE));
            default -> GridReader.read(id, source);
        };
    }

    static Hours hours(YamlSection source, String key) {
        return source.optional(key).map(SourceReader::hours).orElse(Hours.NEVER);
    }

    static Hours hours(YamlField list) {
        return list.items().stream().map(item -> item.as(Hours::parse)).reduce(Hours.NEVER, Hours::or);
    }

    private static double renewableKw(YamlSection source) {
        return source.allow("id, kind, rated_kw").required("rated_kw").number(POSITIVE);
    }

    private static Battery battery(Id id, YamlSection battery) {
        battery.allow("""
                id, kind, capacity_kwh, max_charge_kw, max_discharge_kw, charge_efficiency, discharge_efficiency,
                min_soc, initial_soc, wear_cost_per_kwh""");
        return new Battery(
                id,
                battery.required("capacity_kwh").number(POSITIVE),
                battery.required("max_charge_kw").number(POSITIVE),
                battery.required("max_discharge_kw").number(POSITIVE),
                battery.number("charge_efficiency", EFFICIENCY, 0.95),
                battery.number("discharge_efficiency", EFFICIENCY, 0.95),
                battery.number("min_soc", FRACTION, 0.2),
                battery.number("initial_soc", FRACTION, 0.5),
                battery.number("wear_cost_per_kwh", NOT_NEGATIVE, 0));
    }
}
