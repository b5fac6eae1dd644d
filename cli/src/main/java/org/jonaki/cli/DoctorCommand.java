package org.jonaki.cli;

import java.io.IOException;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import org.jonaki.agent.commissioning.DoctorFinding;
import org.jonaki.agent.commissioning.InstallationDoctor;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.modbus.ModbusBus;
import org.jonaki.input.Spelling;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "doctor",
        description = "Check a CPU's file, devices, relays, clock and link, and say what to do.",
        sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class DoctorCommand extends Subcommand {
    @ParentCommand
    private AgentCommand agent;

    @Option(
            names = "--switch",
            description = "Open each load relay for 3 s, and see that the load goes. Warn the household first.")
    private boolean switching;

    @Mixin
    private ResultPrinter output;

    @Override
    public Integer call() throws IOException, InterruptedException {
        AgentConfig config = agent.options.configInForce();
        var findings = new ArrayList<DoctorFinding>();
        new InstallationDoctor(
                        config,
                        agent.options.data(),
                        agent.options.broker(),
                        ModbusBus::new,
                        agent::pins,
                        InstantSource.system(),
                        time -> LockSupport.parkNanos(time.toNanos()))
                .examine(switching, finding -> {
                    findings.add(finding);
                    if (!output.isJson()) {
                        print(finding);
                    }
                });
        boolean passed = findings.stream().noneMatch(finding -> finding.verdict() == DoctorFinding.Verdict.FAIL);
        if (output.isJson()) {
            output.print(Map.of(
                    "passed",
                    passed,
                    "findings",
                    findings.stream().map(DoctorCommand::facts).toList()));
        }
        return passed ? RootCommand.DONE : RootCommand.FAILED;
    }

    private void print(DoctorFinding finding) {
        String verdict = finding.verdict() == DoctorFinding.Verdict.OK
                ? "ok"
                : finding.verdict().name();
        out().printf("%-4s  %s: %s%n", verdict, finding.subject(), finding.text());
        if (!finding.advice().isEmpty()) {
            out().println("      " + finding.advice());
        }
    }

    private static Map<String, String> facts(DoctorFinding finding) {
        return new TreeMap<>(Map.of(
                "verdict",
                Spelling.word(finding.verdict()),
                "subject",
                finding.subject(),
                "text",
                finding.text(),
                "advice",
                finding.advice()));
    }
}
