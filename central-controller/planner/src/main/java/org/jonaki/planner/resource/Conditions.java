package org.jonaki.planner.resource;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jonaki.input.BadInputException;
import org.jonaki.input.Field;
import org.jonaki.input.Range;
import org.jonaki.input.Section;
import org.jonaki.input.TextFile;
import org.jonaki.model.series.Column;
import org.jonaki.model.series.Measured;
import org.jonaki.model.series.SeriesFile;
import org.jonaki.model.weather.Measure;
import org.jonaki.model.weather.Weather;
import org.jonaki.planner.answer.Part;
import org.jonaki.planner.study.Shelf;
import org.jonaki.planner.study.Values;

/** Puts together the hourly load and yields of a sizing study, from whatever it was given. Not thread-safe. */
public final class Conditions {
    private static final Duration HOUR = Duration.ofHours(1);
    private static final int MAX_HOURS = 10 * 8784;

    /** No country's clock is further than this from its sun. */
    private static final double FARTHEST_NOON_H = 3.5;

    private final Instant start;
    private final int rows;
    private final Map<Column, double[]> given;
    private final Map<Column, double[]> used = new EnumMap<>(Column.class);
    private final Optional<Weather> weather;
    private final List<Part.Note> notes = new ArrayList<>();

    public Conditions(Section study, ZoneId zone, Shelf shelf) {
        Section load = study.section("load").besides("scale");
        long seed = Values.seed(study);
        Optional<Field> file = study.optional("series");
        if (file.isEmpty() && load.keys().isEmpty()) {
            throw study.problem("the load is missing. Give a series file, or load with its daily shapes.");
        }
        if (file.isPresent() && load.optional("shapes").isPresent()) {
            throw file.get().problem("and the load's shapes both give the load. Remove one of them.");
        }
        Measured measured = file.map(field -> hourly(field, read(field, load, zone, shelf)))
                .orElseGet(() -> MadeUpLoad.of(load, zone, seed));
        start = measured.start();
        rows = measured.rows();
        given = measured.columns();
        double scale = load.number("scale", Range.between(1e-6, 1e6), 1);
        double[] loadKw = Arrays.stream(given.getOrDefault(Column.LOAD, new double[0]))
                .map(kw -> kw * scale)
                .toArray();
        if (Arrays.stream(loadKw).sum() == 0) {
            throw file.orElseGet(() -> study.required("load")).problem("has no load in it");
        }
        used.put(Column.LOAD, loadKw);
        weather = study.optional("weather").map(field -> Climate.read(field, shelf, seed));
        weather.filter(sky -> isFarFrom(sky, zone))
                .ifPresent(sky -> notes.add(new Part.Note("The weather is of longitude "
                        + Range.plain(sky.place().longitude()) + ", far from the time zone " + zone
                        + ", so its noon is not the load's noon. Check both.")));
        if (rows < 360 * Values.DAY_H) {
            notes.add(new Part.Note("The series has only " + rows / Values.DAY_H
                    + " days. A year is taken to be like them, so its other seasons are missing."));
        }
    }

    private boolean isFarFrom(Weather sky, ZoneId zone) {
        double clockH = zone.getRules().getStandardOffset(start).getTotalSeconds() / 3_600.0;
        return Math.abs(Math.IEEEremainder(sky.place().longitude() / 15 - clockH, 24)) > FARTHEST_NOON_H;
    }

    private static Measured read(Field field, Section load, ZoneId zone, Shelf shelf) {
        // Beside a series, the load takes no key but its scale.
        load.allow();
        return shelf.read(
                field,
                Measured.class,
                zone,
                path -> SeriesFile.measure(TextFile.readFigures(path, SeriesFile.MAX_MEGABYTES), zone, Duration.ZERO));
    }

    private static Measured hourly(Field field, Measured measured) {
        int perHour = (int) HOUR.dividedBy(measured.step());
        int hours = measured.rows() / perHour;
        if (!measured.step().multipliedBy(perHour).equals(HOUR) || hours < Values.DAY_H || hours > MAX_HOURS) {
            throw field.problem(
                    "has " + measured.rows() + " steps of " + measured.step().toSeconds()
                            + " s, but a study needs from a day to ten years, in steps that divide an hour");
        }
        var columns = new EnumMap<Column, double[]>(Column.class);
        measured.columns()
                .forEach((column, values) -> columns.put(
                        column,
                        IntStream.range(0, hours)
                                .mapToDouble(hour -> Arrays.stream(values, hour * perHour, (hour + 1) * perHour)
                                                .sum()
                                        / perHour)
                                .toArray()));
        return new Measured(measured.start(), HOUR, columns, measured.headers(), 0);
    }

    public void addSun(Section keys) {
        if (given.containsKey(Column.PV) && weather.filter(Panels::canUse).isEmpty()) {
            addGiven(
                    Column.PV,
                    keys,
                    Stream.concat(Stream.of("tilt_deg"), Panels.KEYS.stream()).toList());
            return;
        }
        Weather sky = weather.orElseThrow(() -> lacking(keys, Column.PV));
        var panels = new Panels(keys, sky);
        if (!panels.canBeTilted()) {
            refuse(keys, sky.has(Measure.PV_YIELD) ? Panels.KEYS : List.of("azimuth_deg", "albedo"), sky.file());
            if (keys.number("tilt_deg", Panels.TILT, sky.tiltDeg().orElse(-1))
                    != sky.tiltDeg().orElse(-1)) {
                refuse(keys, List.of("tilt_deg"), sky.file());
            }
        }
        add(Column.PV, sky, panels.kwPerKwp(keys.number("tilt_deg", Panels.TILT, panels.usualTiltDeg())));
    }

    public void addWind(Section keys) {
        boolean hasCurve = keys.optional("power_curve").isPresent();
        if (!hasCurve && given.containsKey(Column.WIND)) {
            addGiven(Column.WIND, keys, Turbine.KEYS);
            return;
        }
        Weather air = weather.orElseThrow(() -> lacking(keys, Column.WIND));
        if (!hasCurve && air.has(Measure.WIND_YIELD)) {
            refuse(keys, Turbine.KEYS, air.file());
            add(Column.WIND, air, air.year(Measure.WIND_YIELD));
        } else if (air.has(Measure.WIND_M_S)) {
            add(Column.WIND, air, new Turbine(keys).kwPerKw(air));
        } else {
            throw keys.problem(air.file() + " has no wind speed, so a turbine's output cannot be worked out");
        }
    }

    public void addWater(Section keys) {
        if (!given.containsKey(Column.HYDRO)) {
            throw keys.problem("it needs a series with the column " + Column.HYDRO.key());
        }
        addGiven(Column.HYDRO, keys, List.of());
    }

    private void addGiven(Column column, Section keys, List<String> idle) {
        refuse(keys, idle, "the series");
        used.put(column, requireNonNull(given.get(column)));
    }

    private static void refuse(Section keys, List<String> idle, String source) {
        keys.refuse(idle, "does nothing, since " + source + " has already settled it. Remove it.");
    }

    private static BadInputException lacking(Section keys, Column column) {
        return keys.problem("it needs weather, or a series with the column " + column.key());
    }

    private void add(Column column, Weather from, double[] year) {
        used.put(
                column,
                IntStream.range(0, rows)
                        .mapToDouble(row -> from.during(start.plus(HOUR.multipliedBy(row)), year))
                        .toArray());
    }

    /** The load, and the yields that have been added. */
    public Measured hours() {
        return new Measured(start, HOUR, used, Map.of(), 0);
    }

    public List<Part.Note> notes() {
        return List.copyOf(notes);
    }
}
