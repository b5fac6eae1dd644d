package org.jonaki.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jonaki.input.YamlField;
import org.jonaki.simulator.report.ReportFolder;
import org.jonaki.simulator.scenario.Scenario;
import org.jonaki.simulator.scenario.ScenarioFile;
import org.jonaki.simulator.scenario.ScenarioResult;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "run",
        description = "Run a scenario, check its expectations and the safety rules, and write a report.",
        sortOptions = false)
final class SimRunCommand extends Subcommand {
    @Parameters(paramLabel = "SCENARIO", description = "YAML file, such as those in examples/scenarios.")
    private Path file;

    @Option(
            names = "--wire",
            description =
                    "Run over real Modbus and MQTT on loopback: a step takes its own length, and a second at most.")
    private boolean wire;

    @Option(names = "--step", paramLabel = "TIME", description = "In place of the scenario's: 200ms to 5min.")
    private @Nullable String step;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "For report.html, trace.csv and junit.xml (default: sim-reports/ and the file's name).")
    private @Nullable Path out;

    @Mixin
    private ResultPrinter output;

    @Override
    public Integer call() throws IOException {
        Scenario read = ScenarioFile.read(file);
        Scenario scenario = step == null
                ? read
                : OptionChecks.parse("--step", step, text -> read.withStep(YamlField.parseDuration(text)));
        String name = String.valueOf(file.getFileName()).replaceFirst("(?<=[^.])\\.[^.]*$", "");
        ReportFolder reports = ReportFolder.in(out == null ? Path.of("sim-reports", name) : out);
        SimCommand.logErrorsOnly();
        ScenarioResult outcome = scenario.run(wire, progress("simulating"));
        outcome.failures().forEach(failure -> err().println("FAILED " + failure));

        var facts = new CommandResult()
                .add("passed", outcome.passed())
                .add("checks", outcome.checks().size())
                .add("failures", outcome.failures());
        for (String key : List.of("blackouts", "genset_starts", "fuel_l", "unserved_kwh")) {
            facts.add(key, outcome.trace().last().get(key));
        }
        output.print(facts.add("report", reports.write(outcome).toString()));
        return outcome.passed() ? RootCommand.DONE : RootCommand.FAILED;
    }
}
