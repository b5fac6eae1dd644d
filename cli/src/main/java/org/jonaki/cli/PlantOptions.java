package org.jonaki.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jonaki.control.time.TimeScale;
import org.jonaki.input.BadInputException;
import org.jonaki.input.Range;
import org.jonaki.input.TextFile;
import org.jonaki.model.series.Series;
import org.jonaki.model.series.SeriesFile;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.simulator.device.EmulatedHardware;
import org.jonaki.simulator.device.MakeChoices;
import org.jonaki.simulator.plant.SimulatedPlant;
import org.jonaki.simulator.plant.SyntheticSeries;
import org.jonaki.simulator.rig.GeneratedCpus;
import org.jonaki.simulator.rig.SimulationSetup;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that runs a simulated plant against the clock. */
final class PlantOptions {
    private static final Range SPEEDS = Range.between(0.1, 3_600);

    /** Sunset, the evening peak and the genset are then not far off. */
    private static final LocalTime AFTERNOON = LocalTime.of(15, 0);

    @Option(names = "--series", paramLabel = "CSV", description = "Load and solar yield to follow (default: made up).")
    private @Nullable Path seriesFile;

    @Option(names = "--site", paramLabel = "YAML", description = "Site file (default: examples/sites/demo.yaml).")
    private @Nullable Path siteFile;

    @Option(
            names = "--speed",
            paramLabel = "X",
            defaultValue = "1",
            description = "How many times faster than real time, up to 3600 (default: ${DEFAULT-VALUE}).")
    private double speed;

    @Option(
            names = "--start",
            paramLabel = "TIME",
            description =
                    "Local time to begin at: 18:30 or 2016-03-01T18:30 (default: the series' first row, or 15:00).")
    private @Nullable String start;

    @Option(
            names = "--device",
            paramLabel = "ID=PROFILE",
            description = "Make a source, or a CPU's meter, another device: genset=comap-intelilite4. May be repeated.")
    private Map<String, String> devices = new LinkedHashMap<>();

    TimeScale pace() {
        if (!SPEEDS.contains(speed)) {
            throw new BadInputException("--speed must be " + SPEEDS.description());
        }
        return new TimeScale(speed);
    }

    Site site() throws IOException {
        return GeneratedCpus.addIfNone(siteFile == null ? demoSite() : SiteFile.read(siteFile));
    }

    Series series(Site site) {
        return seriesFile == null
                ? SyntheticSeries.of(site, LocalDate.now(site.timezone()), SyntheticSeries.defaultPeakKw(site))
                : SeriesFile.read(seriesFile, site.timezone());
    }

    EmulatedHardware build(Site site, Series series) {
        return new EmulatedHardware(
                new SimulatedPlant(site, series, begin(series.time(0).atZone(site.timezone())), pace().speed(), 1),
                makes(site));
    }

    private MakeChoices makes(Site site) {
        MakeChoices makes = MakeChoices.DEFAULT;
        for (Map.Entry<String, String> choice : devices.entrySet()) {
            MakeChoices before = makes;
            makes = OptionChecks.parse(
                    "--device", choice.toString(), text -> before.with(site, choice.getKey(), choice.getValue()));
        }
        return makes;
    }

    private Instant begin(ZonedDateTime firstRow) {
        if (start == null) {
            return (seriesFile == null ? firstRow.with(AFTERNOON) : firstRow).toInstant();
        }
        return OptionChecks.parse("--start", start, text -> SimulationSetup.parseStart(text, firstRow));
    }

    private static Site demoSite() throws IOException {
        try (InputStream in = requireNonNull(PlantOptions.class.getResourceAsStream("demo.yaml"))) {
            return SiteFile.parse(new TextFile("demo.yaml", new String(in.readAllBytes(), UTF_8)));
        }
    }
}
