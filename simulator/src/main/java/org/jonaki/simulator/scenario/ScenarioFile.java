package org.jonaki.simulator.scenario;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jonaki.control.Policies;
import org.jonaki.input.BadInputException;
import org.jonaki.input.Entries;
import org.jonaki.input.Field;
import org.jonaki.input.Range;
import org.jonaki.input.Section;
import org.jonaki.input.TextFile;
import org.jonaki.model.series.Series;
import org.jonaki.model.series.SeriesFile;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.simulator.device.Makes;
import org.jonaki.simulator.plant.MadeUpSeries;
import org.jonaki.simulator.plant.Neighbourhood;
import org.jonaki.simulator.plant.Plant;
import org.jonaki.simulator.rig.Settlers;
import org.jonaki.simulator.rig.Setup;
import org.jonaki.simulator.rig.StartTime;

/** Reads a scenario file. docs/simulator.md lists its keys. */
public final class ScenarioFile {
    /** The day of a run that has no series of its own, fixed so that it goes the same way whenever it is run. */
    public static final LocalDate USUAL_DAY = LocalDate.of(2026, 3, 1);

    private static final int FORMAT = 1;
    private static final int MOST_ENTRIES = 2_000;
    private static final int MOST_NEIGHBOURS = 8;
    private static final Duration LONGEST = Duration.ofDays(366);

    private ScenarioFile() {}

    public static Scenario read(Path file) {
        return parse(TextFile.read(file, 1), path -> SiteFile.read(file.resolveSibling(path)), file::resolveSibling);
    }

    /** The two functions find the site and the series that the text names. */
    public static Scenario parse(TextFile file, Function<Path, Site> sites, UnaryOperator<Path> beside) {
        Section scenario = Section.parse(file);
        scenario.requireFormat(FORMAT);
        scenario.allow(
                "format",
                "name",
                "site",
                "series",
                "peak_load_kw",
                "start",
                "duration",
                "step",
                "seed",
                "battery_soc",
                "appliances",
                "clouds",
                "devices",
                "strategy",
                "history",
                "neighbours",
                "events",
                "expect");
        Function<Section, Site> siteOf = keys -> named(
                keys.required("site"), sites.andThen(Plant::requireSimulable).andThen(Settlers::moveInto));
        Site own = siteOf.apply(scenario);
        Site site = scenario.optional("strategy")
                .map(SiteFile::liveStrategy)
                .map(own::withStrategy)
                .orElse(own);
        Duration duration = scenario.required("duration").duration();
        if (duration.isZero() || duration.compareTo(LONGEST) > 0) {
            throw scenario.required("duration").problem("must be above 0 and at most 366d");
        }
        List<Setup.Neighbour> neighbours = scenario.optional("neighbours")
                .map(list -> Entries.read(
                        list,
                        MOST_NEIGHBOURS,
                        item -> neighbour(item.section(), siteOf, beside),
                        one -> one.site().id()))
                .orElse(List.of());
        Setup setup = setup(scenario, site, series(scenario, site, beside), neighbours);
        Site whole = Neighbourhood.of(setup.sites());
        Set<String> measures = Measures.of(setup.sites()).keySet();
        return new Scenario(
                scenario.required("name").text(),
                setup,
                duration,
                entries(scenario, "events", entry -> Event.read(entry, whole, duration)),
                entries(scenario, "expect", entry -> Expectation.read(entry, measures, duration)));
    }

    static Duration offset(Field field, Duration end) {
        if (field.duration().compareTo(end) > 0) {
            throw field.problem("is " + field.text() + ", but the run ends at " + Expectation.span(end));
        }
        return field.duration();
    }

    private static Setup setup(Section scenario, Site site, Series series, List<Setup.Neighbour> neighbours) {
        ZonedDateTime firstRow = series.time(0).atZone(site.timezone());
        var setup = new Setup(
                site,
                series,
                scenario.optional("start")
                        .map(field -> field.as(text -> start(
                                text,
                                firstRow,
                                series,
                                scenario.optional("series").isPresent())))
                        .orElse(series.time(0)),
                Setup.FINEST_STEP,
                scenario.optional("seed")
                        .map(field -> (long) field.integer(Range.NOT_NEGATIVE))
                        .orElse(1L),
                batterySoc(scenario),
                scenario.optional("appliances").map(Field::flag).orElse(false),
                scenario.optional("clouds").map(Field::flag).orElse(false),
                Policies.OWN,
                makes(scenario.section("devices"), site),
                scenario.duration("history", "0", "35d", Duration.ZERO),
                neighbours);
        return scenario.optional("step")
                .map(field -> field.as(text -> setup.withStep(field.duration())))
                .orElse(setup);
    }

    private static Setup.Neighbour neighbour(Section keys, Function<Section, Site> siteOf, UnaryOperator<Path> beside) {
        Site site = siteOf.apply(keys.allow("site", "series", "peak_load_kw", "battery_soc"));
        return new Setup.Neighbour(site, series(keys, site, beside), batterySoc(keys));
    }

    private static OptionalDouble batterySoc(Section keys) {
        return keys.optional("battery_soc").stream()
                .mapToDouble(field -> field.number(Range.FRACTION))
                .findFirst();
    }

    private static Makes makes(Section devices, Site site) {
        Makes makes = Makes.USUAL;
        for (String device : devices.keys()) {
            Makes before = makes;
            makes = devices.required(device).as(make -> before.with(site, device, make));
        }
        return makes;
    }

    /** A measured series repeats when it ends, so a mistyped year would otherwise run on the wrong days. */
    private static Instant start(String text, ZonedDateTime firstRow, Series series, boolean measured) {
        Instant start = StartTime.parse(text, firstRow);
        LocalDate day = LocalDate.ofInstant(start, firstRow.getZone());
        LocalDate last = LocalDate.ofInstant(series.time(series.rows() - 1), firstRow.getZone());
        if (measured && (day.isBefore(firstRow.toLocalDate()) || day.isAfter(last))) {
            throw new IllegalArgumentException("the series runs from " + firstRow.toLocalDate() + " to " + last);
        }
        return start;
    }

    private static Series series(Section scenario, Site site, UnaryOperator<Path> beside) {
        Optional<Field> peak = scenario.optional("peak_load_kw");
        Optional<Field> file = scenario.optional("series");
        if (file.isEmpty()) {
            return MadeUpSeries.of(
                    site,
                    USUAL_DAY,
                    peak.map(field -> field.number(Range.POSITIVE)).orElseGet(() -> MadeUpSeries.usualPeakKw(site)));
        }
        if (peak.isPresent()) {
            throw peak.get().problem("sizes the made-up series, which series replaces. Remove one of them.");
        }
        return named(file.get(), path -> SeriesFile.read(beside.apply(path), site.timezone()));
    }

    /** An error in the other file is given with the line that led to it. */
    private static <T> T named(Field field, Function<Path, T> reader) {
        Path path = field.as(text -> Path.of(text.replace('\\', '/')));
        try {
            return reader.apply(path);
        } catch (BadInputException e) {
            throw field.problem("cannot be used: " + e.getMessage());
        }
    }

    private static <T> List<T> entries(Section scenario, String key, Function<Section, T> reader) {
        List<Field> items = scenario.items(key);
        if (items.size() > MOST_ENTRIES) {
            throw scenario.required(key).problem("has " + items.size() + " entries, but the limit is " + MOST_ENTRIES);
        }
        return items.stream().map(item -> reader.apply(item.section())).toList();
    }
}
