package org.jonaki.simulator.scenario;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jonaki.control.PolicyOverrides;
import org.jonaki.input.BadInputException;
import org.jonaki.input.Range;
import org.jonaki.input.TextFile;
import org.jonaki.input.YamlField;
import org.jonaki.input.YamlSection;
import org.jonaki.model.series.Series;
import org.jonaki.model.series.SeriesFile;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.simulator.device.MakeChoices;
import org.jonaki.simulator.plant.MergedSite;
import org.jonaki.simulator.plant.SimulatedMicrogrid;
import org.jonaki.simulator.plant.SimulatedPlant;
import org.jonaki.simulator.plant.SyntheticSeries;
import org.jonaki.simulator.rig.GeneratedCpus;
import org.jonaki.simulator.rig.SimulationSetup;

/** Reads a scenario file. docs/simulator.md lists its keys. */
public final class ScenarioFile {
    /** The first day of a run that has no series of its own. It is fixed so that the run is repeatable. */
    public static final LocalDate DEFAULT_DAY = LocalDate.of(2026, 3, 1);

    private static final int FORMAT = 1;
    private static final int MAX_ENTRIES = 2_000;
    private static final int MAX_NEIGHBOURS = 8;
    private static final Duration LONGEST = Duration.ofDays(366);

    private static final String KEYS = """
            format, name, site, series, peak_load_kw, start, duration, step, seed, battery_soc, appliances, clouds,
            devices, strategy, history, neighbours, events, expect""";

    private ScenarioFile() {}

    public static Scenario read(Path file) {
        return parse(TextFile.read(file, 1), path -> SiteFile.read(file.resolveSibling(path)), file::resolveSibling);
    }

    /** The two functions find the site and the series that the text names. */
    public static Scenario parse(TextFile file, Function<Path, Site> sites, UnaryOperator<Path> resolve) {
        YamlSection scenario = YamlSection.parse(file);
        scenario.requireFormat(FORMAT);
        scenario.allow(KEYS);
        Function<YamlSection, Site> siteOf = keys -> readReferenced(
                keys.required("site"),
                sites.andThen(SimulatedPlant::requireSimulable).andThen(GeneratedCpus::addIfNone));
        Site unchanged = siteOf.apply(scenario);
        Site site = scenario.optional("strategy")
                .map(SiteFile::liveStrategy)
                .map(unchanged::withStrategy)
                .orElse(unchanged);
        Duration duration = scenario.required("duration").duration();
        if (duration.isZero() || duration.compareTo(LONGEST) > 0) {
            throw scenario.required("duration").problem("must be above 0 and at most 366d");
        }
        Function<YamlField, SimulatedMicrogrid.Spec> neighbour = item -> {
            YamlSection keys = item.section().allow("site, series, peak_load_kw, battery_soc");
            return microgrid(keys, siteOf.apply(keys), resolve);
        };
        var microgrids = new ArrayList<SimulatedMicrogrid.Spec>();
        scenario.optional("neighbours")
                .ifPresent(list -> microgrids.addAll(list.uniqueItems(
                        MAX_NEIGHBOURS, neighbour, spec -> spec.site().id())));
        microgrids.add(0, microgrid(scenario, site, resolve));
        SimulationSetup setup = setup(scenario, List.copyOf(microgrids));
        Site merged = MergedSite.of(setup.sites());
        Set<String> measures = ScenarioMeasures.of(setup.sites()).keySet();
        return new Scenario(
                scenario.required("name").text(),
                setup,
                duration,
                entries(scenario, "events", entry -> ScenarioEvent.read(entry, merged, duration)),
                entries(scenario, "expect", entry -> Expectation.read(entry, measures, duration)));
    }

    static Duration offset(YamlField field, Duration end) {
        if (field.duration().compareTo(end) > 0) {
            throw field.problem("is " + field.text() + ", but the run ends at " + Expectation.formatDuration(end));
        }
        return field.duration();
    }

    private static SimulationSetup setup(YamlSection scenario, List<SimulatedMicrogrid.Spec> microgrids) {
        SimulatedMicrogrid.Spec first = microgrids.get(0);
        boolean measured = scenario.optional("series").isPresent();
        var setup = new SimulationSetup(
                microgrids,
                scenario.optional("start")
                        .map(field -> field.as(text -> start(text, first, measured)))
                        .orElse(first.series().time(0)),
                SimulationSetup.FINEST_STEP,
                scenario.optional("seed")
                        .map(field -> (long) field.integer(Range.NOT_NEGATIVE))
                        .orElse(1L),
                scenario.optional("appliances").map(YamlField::flag).orElse(false),
                scenario.optional("clouds").map(YamlField::flag).orElse(false),
                PolicyOverrides.NONE,
                makes(scenario.section("devices"), first.site()),
                scenario.duration("history", "0", "35d", Duration.ZERO));
        return scenario.optional("step")
                .map(field -> field.as(text -> setup.withStep(field.duration())))
                .orElse(setup);
    }

    private static SimulatedMicrogrid.Spec microgrid(YamlSection keys, Site site, UnaryOperator<Path> resolve) {
        Series series = series(keys, site, resolve);
        OptionalDouble soc = keys.optional("battery_soc").stream()
                .mapToDouble(field -> field.number(Range.FRACTION))
                .findFirst();
        return new SimulatedMicrogrid.Spec(site, series, soc);
    }

    private static MakeChoices makes(YamlSection devices, Site site) {
        MakeChoices makes = MakeChoices.DEFAULT;
        for (String device : devices.keys()) {
            MakeChoices before = makes;
            makes = devices.required(device).as(make -> before.with(site, device, make));
        }
        return makes;
    }

    /** A measured series repeats when it ends, so a mistyped year would otherwise run on the wrong days. */
    private static Instant start(String text, SimulatedMicrogrid.Spec microgrid, boolean measured) {
        Series series = microgrid.series();
        ZonedDateTime firstRow = series.time(0).atZone(microgrid.site().timezone());
        Instant start = SimulationSetup.parseStart(text, firstRow);
        LocalDate day = LocalDate.ofInstant(start, firstRow.getZone());
        LocalDate last = LocalDate.ofInstant(series.time(series.rows() - 1), firstRow.getZone());
        if (measured && (day.isBefore(firstRow.toLocalDate()) || day.isAfter(last))) {
            throw new IllegalArgumentException("the series runs from " + firstRow.toLocalDate() + " to " + last);
        }
        return start;
    }

    private static Series series(YamlSection scenario, Site site, UnaryOperator<Path> resolve) {
        Optional<YamlField> peak = scenario.optional("peak_load_kw");
        Optional<YamlField> file = scenario.optional("series");
        if (file.isEmpty()) {
            double peakKw = scenario.number("peak_load_kw", Range.POSITIVE, SyntheticSeries.defaultPeakKw(site));
            return SyntheticSeries.of(site, DEFAULT_DAY, peakKw);
        }
        if (peak.isPresent()) {
            throw peak.get().problem("sizes the made-up series, which series replaces. Remove one of them.");
        }
        return readReferenced(file.get(), path -> SeriesFile.read(resolve.apply(path), site.timezone()));
    }

    /** An error in the other file is given with the line that led to it. */
    private static <T> T readReferenced(YamlField field, Function<Path, T> reader) {
        Path path = field.as(text -> Path.of(text.replace('\\', '/')));
        try {
            return reader.apply(path);
        } catch (BadInputException e) {
            throw field.problem("cannot be used: " + e.getMessage());
        }
    }

    private static <T> List<T> entries(YamlSection scenario, String key, Function<YamlSection, T> reader) {
        List<YamlField> items = scenario.items(key);
        if (items.size() > MAX_ENTRIES) {
            throw scenario.required(key).problem("has " + items.size() + " entries, but the limit is " + MAX_ENTRIES);
        }
        return items.stream().map(item -> reader.apply(item.section())).toList();
    }
}
