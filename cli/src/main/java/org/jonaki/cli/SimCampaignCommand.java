package org.jonaki.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Optional;
import org.jonaki.simulator.campaign.Campaign;
import org.jonaki.simulator.report.ReportFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "campaign",
        description = "Run random villages under random faults, and check the safety rules.",
        sortOptions = false)
final class SimCampaignCommand extends Subcommand {
    private static final int MAX_SEEDS = 1_000_000;

    @Option(names = "--first-seed", paramLabel = "S", defaultValue = "1", description = "Default: ${DEFAULT-VALUE}.")
    private long firstSeed;

    @Option(
            names = "--seeds",
            paramLabel = "N",
            description = "How many, from that one on (default: ${DEFAULT-VALUE}).")
    private int seeds = 20;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Write the site, scenario and report of each seed that fails, or of a single seed.")
    private @Nullable Path out;

    @Mixin
    private ResultPrinter output;

    @Override
    public Integer call() throws IOException {
        OptionChecks.between("--seeds", seeds, 1, MAX_SEEDS);
        Optional<ReportFolder> reports = Optional.ofNullable(out).map(ReportFolder::in);
        SimCommand.logErrorsOnly();
        var progress = progress("campaign");
        var campaign = new Campaign();
        var failed = new ArrayList<Long>();
        for (int n = 0; n < seeds; n++) {
            long seed = firstSeed + n;
            Campaign.CaseResult result = campaign.run(seed);
            if (!result.failures().isEmpty()) {
                failed.add(seed);
                result.failures().forEach(failure -> err().println("VIOLATION in seed " + seed + ": " + failure));
                err().println("  replay: ./jonaki sim campaign --first-seed " + seed + " --seeds 1 --out sim-reports");
            }
            if (reports.isPresent() && (seeds == 1 || !result.failures().isEmpty())) {
                ReportFolder own = ReportFolder.in(reports.get().folder().resolve("seed-" + seed));
                result.campaignCase().files().forEach(own::writeFile);
                result.scenarioResult().ifPresent(own::write);
                err().println("  files: " + own.folder());
            }
            progress.accept((n + 1.0) / seeds);
        }
        Campaign.Summary summary = campaign.summary();
        output.print(new CommandResult()
                .add("runs", summary.runs())
                .add("violations", summary.violations())
                .add("failed_seeds", failed)
                .add("digest", summary.digest())
                .add("faults", summary.faults())
                .add("states", summary.states())
                .add("rules_tried", summary.rules()));
        return failed.isEmpty() ? RootCommand.DONE : RootCommand.FAILED;
    }
}
