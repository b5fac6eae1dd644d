package org.jonaki.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jonaki.planner.Study;
import org.jonaki.planner.report.StudyReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "plan", description = "Answer a study: what to build, and what it will cost.")
final class PlanCommand extends Subcommand {
    @Parameters(paramLabel = "STUDY", description = "The study file. examples/studies has one of each kind.")
    private Path file;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Write report.html and each table as CSV; for a sizing study, also site.yaml and series.csv.")
    private @Nullable Path folder;

    @Option(names = "--overwrite", description = "Write into a folder that has files in it.")
    private boolean overwrite;

    @Option(
            names = "--set",
            paramLabel = "PATH=VALUE",
            description = "Change an input: sources.diesel.fuel.price=1.2. May be repeated.")
    private Map<String, String> changes = new LinkedHashMap<>();

    @Mixin
    private ResultPrinter output;

    @Override
    public Integer call() {
        Study study = Study.read(file, changes);
        var destination = new OutputFiles(study.inputs(), overwrite);
        Optional<Path> outFolder = Optional.ofNullable(folder);
        outFolder.ifPresent(destination::requireFolder);
        StudyReport report = study.run(progress("plan"));
        out().println(output.isJson() ? report.json().toString() : report.text().stripTrailing());
        outFolder.ifPresent(into -> {
            var files = new LinkedHashMap<Path, String>();
            report.files().forEach((name, text) -> files.put(into.resolve(name), text));
            destination.write(files);
            err().println("Wrote " + files.size() + " files. Open " + into.resolve("report.html"));
            Stream.of("site.yaml", "series.csv")
                    .map(into::resolve)
                    .filter(old -> !files.containsKey(old) && Files.exists(old))
                    .forEach(old -> err().println(old + " was there before, and is NOT this study's answer."));
        });
        return report.result().withinLimits() ? RootCommand.DONE : RootCommand.FAILED;
    }
}
