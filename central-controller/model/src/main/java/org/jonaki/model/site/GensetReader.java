package org.jonaki.model.site;

import static java.util.stream.Collectors.toSet;
import static org.jonaki.input.Range.FRACTION;
import static org.jonaki.input.Range.NOT_NEGATIVE;
import static org.jonaki.input.Range.POSITIVE;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.jonaki.input.Range;
import org.jonaki.input.YamlField;
import org.jonaki.input.YamlSection;
import org.jonaki.protocol.Id;

/** Reads a source of the kind {@code genset}. */
public final class GensetReader {
    private static final Genset.Fuel DIESEL = new Genset.Fuel("diesel", 1, 0.08145, 0.246);
    private static final int MAX_HEAT_PERIODS = 48;
    private static final Duration MAX_RUN_OR_REST = Duration.ofHours(24);
    /** Unless the file says otherwise, quiet is worth this many times the fuel burnt at full load. */
    private static final double QUIET_PER_FUEL_COST = 3;

    private GensetReader() {}

    /** {@code rating} is called after the keys are checked. A study supplies its own, since it tries several. */
    public static Genset read(Id id, YamlSection genset, DoubleSupplier rating) {
        genset.allow("""
                id, kind, rated_kw, min_load, fuel, running_cost_per_h, start_cost, min_run, min_rest, on_hours,
                off_hours, quiet_hours, quiet_cost_per_h, tank, test_every, service_every, chp""");
        double ratedKw = rating.getAsDouble();
        Genset.Fuel fuel = fuel(genset.section("fuel"));
        return new Genset(
                id,
                ratedKw,
                genset.number("min_load", FRACTION, 0.3),
                fuel,
                genset.number("running_cost_per_h", NOT_NEGATIVE, 0),
                genset.number("start_cost", NOT_NEGATIVE, 0),
                genset.optional("min_run").map(GensetReader::runOrRestTime).orElse(Duration.ofMinutes(15)),
                genset.optional("min_rest").map(GensetReader::runOrRestTime).orElse(Duration.ofMinutes(5)),
                timetable(genset, ratedKw * fuel.price() * (fuel.idlePerRatedKwh() + fuel.perKwh())),
                genset.optional("tank").map(field -> tank(field.section())),
                new Genset.Upkeep(upkeepInterval(genset, "test_every"), upkeepInterval(genset, "service_every")),
                genset.optional("chp").map(field -> chp(field.section())));
    }

    private static Optional<Duration> upkeepInterval(YamlSection genset, String key) {
        return genset.optional(key).map(field -> genset.duration(key, "1h", "1000d", Duration.ZERO));
    }

    private static Chp chp(YamlSection chp) {
        chp.allow("track, heat_per_kwh, heat_demand");
        return new Chp(
                chp.required("track").oneOf(Chp.Track.class),
                chp.required("heat_per_kwh").number(Range.between(0.1, 20)),
                chp.optional("heat_demand")
                        .map(list -> list.uniqueItems(
                                MAX_HEAT_PERIODS, item -> heatPeriod(item.section()), Chp.Spell::hours))
                        .orElse(List.of()));
    }

    private static Chp.Spell heatPeriod(YamlSection spell) {
        spell.allow("hours, kw");
        return new Chp.Spell(
                SourceReader.hours(spell.required("hours")),
                spell.required("kw").number(NOT_NEGATIVE));
    }

    private static Duration runOrRestTime(YamlField field) {
        if (field.duration().compareTo(MAX_RUN_OR_REST) > 0) {
            throw field.problem("is " + field.text() + ", but must be at most " + MAX_RUN_OR_REST.toHours() + "h");
        }
        return field.duration();
    }

    private static Genset.Fuel fuel(YamlSection fuel) {
        fuel.allow("name, price, idle_per_rated_kwh, per_kwh");
        return new Genset.Fuel(
                fuel.optional("name").map(YamlField::text).orElse(DIESEL.name()),
                fuel.number("price", NOT_NEGATIVE, DIESEL.price()),
                fuel.number("idle_per_rated_kwh", NOT_NEGATIVE, DIESEL.idlePerRatedKwh()),
                fuel.number("per_kwh", NOT_NEGATIVE, DIESEL.perKwh()));
    }

    private static Genset.Timetable timetable(YamlSection genset, double fullFuelCostPerH) {
        Hours on = SourceReader.hours(genset, "on_hours");
        Hours off = SourceReader.hours(genset, "off_hours");
        if (on.overlaps(off)) {
            throw genset.required("off_hours").problem("overlaps on_hours. Shorten one of them.");
        }
        Hours quiet = SourceReader.hours(genset, "quiet_hours");
        if (quiet.equals(Hours.NEVER) && genset.optional("quiet_cost_per_h").isPresent()) {
            throw genset.required("quiet_cost_per_h")
                    .problem("does nothing without quiet_hours. Add them, or remove it.");
        }
        double usualCostPerH = quiet.equals(Hours.NEVER) ? 0 : QUIET_PER_FUEL_COST * fullFuelCostPerH;
        return new Genset.Timetable(on, off, quiet, genset.number("quiet_cost_per_h", NOT_NEGATIVE, usualCostPerH));
    }

    private static Genset.Tank tank(YamlSection tank) {
        tank.allow("capacity_l, refill_days");
        return new Genset.Tank(
                tank.required("capacity_l").number(POSITIVE),
                tank.items("refill_days").stream()
                        .map(day -> day.as(Hours::day))
                        .collect(toSet()));
    }
}
