package org.jonaki.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jonaki.input.BadInputException;
import org.jonaki.input.TextFile;
import org.jonaki.model.series.Column;
import org.jonaki.model.series.MeasuredSeries;
import org.jonaki.model.series.Series;
import org.jonaki.model.series.SeriesFile;
import org.jonaki.model.weather.Weather;
import org.jonaki.model.weather.WeatherFile;
import org.jonaki.model.weather.WeatherVariable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "series", description = "Look into files of load, yields and weather.")
final class SeriesCommand {
    private static final String ZONE = "For times that carry no offset (default: ${DEFAULT-VALUE}).";

    @Command(name = "show", description = "Say what Jonaki understands of a series or a weather file.")
    int show(
            @Parameters(paramLabel = "FILE", description = "CSV of load and yields, or weather as downloaded.")
                    Path file,
            @Option(names = "--timezone", paramLabel = "ZONE", defaultValue = "UTC", description = ZONE) ZoneId zone,
            @Mixin ResultPrinter output)
            throws IOException {
        TextFile text = TextFile.readAnyEncoding(file, SeriesFile.MAX_MEGABYTES);
        output.print(WeatherFile.recognise(text)
                .map(SeriesCommand::facts)
                .orElseGet(() -> facts(SeriesFile.readColumns(text, zone, Duration.ZERO))));
        return RootCommand.DONE;
    }

    @Command(name = "fill", description = "Write a clean copy of a series, with its gaps filled.")
    int fill(
            @Parameters(paramLabel = "FILE", description = "CSV of load and yields, with rows or cells missing.")
                    Path file,
            @Option(names = "--out", required = true, paramLabel = "CSV", description = "The copy.") Path out,
            @Option(names = "--overwrite", description = "Write over the copy if there is one.") boolean overwrite,
            @Option(
                            names = "--days",
                            paramLabel = "N",
                            defaultValue = "7",
                            description = "The longest gap to fill, up to 60 (default: ${DEFAULT-VALUE}).")
                    int days,
            @Option(names = "--timezone", paramLabel = "ZONE", defaultValue = "UTC", description = ZONE) ZoneId zone,
            @Mixin ResultPrinter output)
            throws IOException {
        if (days < 1 || days > 60) {
            throw new BadInputException("--days must be between 1 and 60");
        }
        MeasuredSeries series = SeriesFile.readColumns(
                TextFile.readAnyEncoding(file, SeriesFile.MAX_MEGABYTES), zone, Duration.ofDays(days));
        new OutputFiles(List.of(file), overwrite).write(Map.of(out, series.toCsv(zone)));
        output.print(facts(series).add("filled_rows", series.filledRows()));
        return RootCommand.DONE;
    }

    private static CommandResult facts(MeasuredSeries measured) {
        Series series = measured.toSeries();
        var facts = new CommandResult()
                .add("rows", series.rows())
                .add("start", series.time(0).toString())
                .add("step_s", series.step().toSeconds());
        measured.columns().forEach((column, kw) -> {
            facts.add(
                    column.key().replaceFirst("_kw", "_kwh"), Arrays.stream(kw).sum() * series.stepHours());
            if (column == Column.LOAD) {
                facts.add("peak_load_kw", series.peakLoadKw());
            }
        });
        return facts.add("columns_read", List.copyOf(measured.headers().values()));
    }

    private static CommandResult facts(Weather weather) {
        Instant firstRow = weather.clock().middleOf(weather.hours().get(0).start());
        var facts = new CommandResult()
                .add("format", weather.format())
                .add("rows", weather.hours().size())
                .add("latitude", weather.location().latitude())
                .add("longitude", weather.location().longitude())
                .add("elevation_m", weather.location().elevationM())
                .add("utc_offset_h", weather.clock().offset().getTotalSeconds() / 3600.0)
                .add("first_row_stands_for", firstRow.toString());
        long missing = 0;
        for (WeatherVariable measure : weather.columns().keySet()) {
            DoubleSummaryStatistics values = weather.summary(measure);
            missing += weather.hours().size() - values.getCount();
            switch (measure) {
                case GHI, DNI, DHI, IN_PLANE ->
                    facts.add(measure.name().toLowerCase(Locale.ROOT) + "_kwh_m2", values.getSum() / 1000);
                case AIR_C -> facts.add("mean_air_c", values.getAverage());
                case WIND_M_S ->
                    facts.add("mean_wind_m_s", values.getAverage()).add("wind_height_m", weather.windHeightM());
                case PV_YIELD -> facts.add("pv_kwh_per_kwp", values.getSum());
                case WIND_YIELD -> facts.add("wind_kwh_per_kw", values.getSum());
            }
        }
        weather.tiltDeg().ifPresent(tilt -> facts.add("tilt_deg", tilt));
        return facts.add("missing_values", missing);
    }
}
