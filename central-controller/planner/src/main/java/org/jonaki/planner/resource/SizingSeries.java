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
import org.jonaki.input.BadInputException;
import org.jonaki.input.Range;
import org.jonaki.input.TextFile;
import org.jonaki.input.YamlField;
import org.jonaki.input.YamlSection;
import org.jonaki.model.series.Column;
import org.jonaki.model.series.MeasuredSeries;
import org.jonaki.model.series.SeriesFile;
import org.jonaki.model.weather.Weather;
import org.jonaki.model.weather.WeatherVariable;
import org.jonaki.planner.result.ResultPart;
import org.jonaki.planner.study.StudyFields;
import org.jonaki.planner.study.StudyInputFiles;

/** Puts together the hourly load and yields of a sizing study, from whatever it was given. Not thread-safe. */
public final class SizingSeries {
    private static final Duration HOUR = Duration.ofHours(1);
    private static final int MAX_HOURS = 10 * 8784;

    /** No country's clock is further than this from its sun. */
    private static final double MAX_NOON_OFFSET_H = 3.5;

    private final Instant start;
    private final int rows;
    private final Map<Column, double[]> given;
    private final Map<Column, double[]> used = new EnumMap<>(Column.class);
    private final Optional<Weather> weather;
    private final List<ResultPart.Note> notes = new ArrayList<>();

    public SizingSeries(YamlSection study, ZoneId zone, StudyInputFiles inputFiles) {
        YamlSection load = study.section("load").alsoAllowing("scale");
        long seed = StudyFields.seed(study);
        Optional<YamlField> file = study.optional("series");
        if (file.isEmpty() && load.keys().isEmpty()) {
            throw study.problem("the load is missing. Give a series file, or load with its daily shapes.");
        }
        if (file.isPresent() && load.optional("shapes").isPresent()) {
            throw file.get().problem("and the load's shapes both give the load. Remove one of them.");
        }
        MeasuredSeries measured = file.map(field -> hourly(field, read(field, load, zone, inputFiles)))
                .orElseGet(() -> SyntheticLoad.of(load, zone, seed));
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
        weather = study.optional("weather").map(field -> StudyWeather.read(field, inputFiles, seed));
        weather.filter(climate -> isFarFrom(climate, zone))
                .ifPresent(climate -> notes.add(new ResultPart.Note("The weather is of longitude "
                        + Range.plain(climate.location().longitude()) + ", far from the time zone " + zone
                        + ", so its noon is not the load's noon. Check both.")));
        if (rows < 360 * StudyFields.DAY_H) {
            notes.add(new ResultPart.Note("The series has only " + rows / StudyFields.DAY_H
                    + " days. A year is taken to be like them, so its other seasons are missing."));
        }
    }

    private boolean isFarFrom(Weather climate, ZoneId zone) {
        double clockH = zone.getRules().getStandardOffset(start).getTotalSeconds() / 3_600.0;
        return Math.abs(Math.IEEEremainder(climate.location().longitude() / 15 - clockH, 24)) > MAX_NOON_OFFSET_H;
    }

    private static MeasuredSeries read(YamlField field, YamlSection load, ZoneId zone, StudyInputFiles inputFiles) {
        // Beside a series, the load takes no key but its scale.
        load.allow(List.of());
        return inputFiles.read(field, MeasuredSeries.class, zone, path -> {
            TextFile text = TextFile.readAnyEncoding(path, SeriesFile.MAX_MEGABYTES);
            return SeriesFile.readColumns(text, zone, Duration.ZERO);
        });
    }

    private static MeasuredSeries hourly(YamlField field, MeasuredSeries measured) {
        int perHour = (int) HOUR.dividedBy(measured.step());
        int hours = measured.rows() / perHour;
        if (!measured.step().multipliedBy(perHour).equals(HOUR) || hours < StudyFields.DAY_H || hours > MAX_HOURS) {
            throw field.problem(
                    "has " + measured.rows() + " steps of " + measured.step().toSeconds()
                            + " s, but a study needs from a day to ten years, in steps that divide an hour");
        }
        var columns = new EnumMap<Column, double[]>(Column.class);
        measured.columns().forEach((column, values) -> {
            var means = new double[hours];
            Arrays.setAll(
                    means,
                    h -> Arrays.stream(values, h * perHour, (h + 1) * perHour).sum() / perHour);
            columns.put(column, means);
        });
        return new MeasuredSeries(measured.start(), HOUR, columns, measured.headers(), 0);
    }

    public void addPv(YamlSection keys) {
        if (given.containsKey(Column.PV) && weather.filter(PvYieldModel::canUse).isEmpty()) {
            refuse(keys, List.of("tilt_deg"), "the series");
            addGiven(Column.PV, keys, PvYieldModel.KEYS);
            return;
        }
        Weather climate = weather.orElseThrow(() -> lacking(keys, Column.PV));
        var panels = new PvYieldModel(keys, climate);
        if (!panels.canBeTilted()) {
            boolean hasYield = climate.has(WeatherVariable.PV_YIELD);
            refuse(keys, hasYield ? PvYieldModel.KEYS : List.of("azimuth_deg", "albedo"), climate.file());
            double fileTiltDeg = climate.tiltDeg().orElse(-1);
            if (keys.number("tilt_deg", PvYieldModel.TILT, fileTiltDeg) != fileTiltDeg) {
                refuse(keys, List.of("tilt_deg"), climate.file());
            }
        }
        add(Column.PV, climate, panels.kwPerKwp(keys.number("tilt_deg", PvYieldModel.TILT, panels.defaultTiltDeg())));
    }

    public void addWind(YamlSection keys) {
        boolean hasCurve = keys.optional("power_curve").isPresent();
        if (!hasCurve && given.containsKey(Column.WIND)) {
            addGiven(Column.WIND, keys, WindYieldModel.KEYS);
            return;
        }
        Weather climate = weather.orElseThrow(() -> lacking(keys, Column.WIND));
        if (!hasCurve && climate.has(WeatherVariable.WIND_YIELD)) {
            refuse(keys, WindYieldModel.KEYS, climate.file());
            add(Column.WIND, climate, climate.typicalYear(WeatherVariable.WIND_YIELD));
        } else if (climate.has(WeatherVariable.WIND_M_S)) {
            add(Column.WIND, climate, new WindYieldModel(keys).kwPerKw(climate));
        } else {
            throw keys.problem(climate.file() + " has no wind speed, so a turbine's output cannot be worked out");
        }
    }

    public void addHydro(YamlSection keys) {
        if (!given.containsKey(Column.HYDRO)) {
            throw keys.problem("it needs a series with the column " + Column.HYDRO.key());
        }
        addGiven(Column.HYDRO, keys, List.of());
    }

    private void addGiven(Column column, YamlSection keys, List<String> unusedKeys) {
        refuse(keys, unusedKeys, "the series");
        used.put(column, requireNonNull(given.get(column)));
    }

    private static void refuse(YamlSection keys, List<String> unusedKeys, String source) {
        keys.refuse(unusedKeys, "does nothing, since " + source + " has already settled it. Remove it.");
    }

    private static BadInputException lacking(YamlSection keys, Column column) {
        return keys.problem("it needs weather, or a series with the column " + column.key());
    }

    private void add(Column column, Weather from, double[] year) {
        var values = new double[rows];
        Arrays.setAll(values, row -> from.meanOfHour(start.plus(HOUR.multipliedBy(row)), year));
        used.put(column, values);
    }

    /** The load, and the yields that have been added. */
    public MeasuredSeries hourlySeries() {
        return new MeasuredSeries(start, HOUR, used, Map.of(), 0);
    }

    public List<ResultPart.Note> notes() {
        return List.copyOf(notes);
    }
}
