package org.jonaki.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import org.jonaki.model.series.Series;
import org.jonaki.model.series.SeriesFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "series", description = "Look into files of load and solar yield.")
final class SeriesCommand {
    @Command(name = "show", description = "Say what Jonaki understands of a series file.")
    int show(
            @Parameters(paramLabel = "FILE", description = "CSV with time, load_kw and pv_kw_per_kwp.") Path file,
            @Option(
                            names = "--timezone",
                            paramLabel = "ZONE",
                            defaultValue = "UTC",
                            description = "For times that carry no offset (default: ${DEFAULT-VALUE}).")
                    ZoneId zone,
            @Mixin Output output)
            throws IOException {
        Series series = SeriesFile.read(file, zone);
        var facts = new LinkedHashMap<String, Object>();
        facts.put("rows", series.rows());
        facts.put("start", series.time(0).toString());
        facts.put("step_s", series.step().toSeconds());
        facts.put("load_kwh", series.loadKwh());
        facts.put("peak_load_kw", series.peakLoadKw());
        facts.put("pv_kwh_per_kwp", series.pvKwhPerKwp());
        output.print(facts);
        return Jonaki.DONE;
    }
}
