package org.jonaki.model.site;

import static org.jonaki.input.Range.FRACTION;
import static org.jonaki.input.Range.NOT_NEGATIVE;
import static org.jonaki.input.Range.POSITIVE;
import static org.jonaki.input.Range.POSITIVE_FRACTION;

import java.time.Duration;
import java.util.List;
import org.jonaki.input.Field;
import org.jonaki.input.Section;
import org.jonaki.protocol.Id;

/** Reads one entry of a site file's {@code sources}. */
final class SourceEntry {
    private static final Genset.Fuel DIESEL = new Genset.Fuel("diesel", 1, 0.08145, 0.246);

    private SourceEntry() {}

    static Source read(Section entry) {
        Id id = entry.required("id").as(Id::new);
        String kind = entry.required("kind").oneOf(List.of("pv", "battery", "genset"));
        Section source = entry.about(kind + " \"" + id + "\"");
        return switch (kind) {
            case "pv" -> pv(id, source);
            case "battery" -> battery(id, source);
            default -> genset(id, source);
        };
    }

    private static Pv pv(Id id, Section pv) {
        pv.allow("id", "kind", "rated_kw");
        return new Pv(id, pv.required("rated_kw").number(POSITIVE));
    }

    private static Battery battery(Id id, Section battery) {
        battery.allow(
                "id",
                "kind",
                "capacity_kwh",
                "max_charge_kw",
                "max_discharge_kw",
                "charge_efficiency",
                "discharge_efficiency",
                "min_soc",
                "initial_soc",
                "wear_cost_per_kwh");
        return new Battery(
                id,
                battery.required("capacity_kwh").number(POSITIVE),
                battery.required("max_charge_kw").number(POSITIVE),
                battery.required("max_discharge_kw").number(POSITIVE),
                battery.number("charge_efficiency", POSITIVE_FRACTION, 0.95),
                battery.number("discharge_efficiency", POSITIVE_FRACTION, 0.95),
                battery.number("min_soc", FRACTION, 0.2),
                battery.number("initial_soc", FRACTION, 0.5),
                battery.number("wear_cost_per_kwh", NOT_NEGATIVE, 0));
    }

    private static Genset genset(Id id, Section genset) {
        genset.allow(
                "id",
                "kind",
                "rated_kw",
                "min_load",
                "fuel",
                "running_cost_per_h",
                "start_cost",
                "min_run",
                "min_rest");
        return new Genset(
                id,
                genset.required("rated_kw").number(POSITIVE),
                genset.number("min_load", FRACTION, 0.3),
                genset.optional("fuel").map(field -> fuel(field.section())).orElse(DIESEL),
                genset.number("running_cost_per_h", NOT_NEGATIVE, 0),
                genset.number("start_cost", NOT_NEGATIVE, 0),
                genset.duration("min_run", Duration.ofMinutes(15)),
                genset.duration("min_rest", Duration.ofMinutes(5)));
    }

    private static Genset.Fuel fuel(Section fuel) {
        fuel.allow("name", "price", "idle_per_rated_kwh", "per_kwh");
        return new Genset.Fuel(
                fuel.optional("name").map(Field::text).orElse(DIESEL.name()),
                fuel.number("price", NOT_NEGATIVE, DIESEL.price()),
                fuel.number("idle_per_rated_kwh", NOT_NEGATIVE, DIESEL.idlePerRatedKwh()),
                fuel.number("per_kwh", NOT_NEGATIVE, DIESEL.perKwh()));
    }
}
