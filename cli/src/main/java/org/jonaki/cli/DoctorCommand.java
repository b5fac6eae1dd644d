package org.jonaki.cli;

import java.io.IOException;
import java.time.InstantSource;
import java.util.ArrayList;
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
        AgentConfig config = agent.configInForce();
        var findings = new ArrayList<DoctorFinding>();
        var doctor = new InstallationDoctor(
                config,
                agent.data(),
                agent.broker(),
                ModbusBus::new,
                agent::pins,
                InstantSource.system(),
                time -> LockSupport.parkNanos(time.toNanos()));
        doctor.examine(switching, finding -> {
            findings.add(finding);
            if (!output.isJson()) {
                print(finding);
            }
        });
        boolean passed = findings.stream().noneMatch(finding -> finding.verdict() == DoctorFinding.Verdict.FAIL);
        if (output.isJson()) {
            output.print(new CommandResult().add("passed", passed).addList("findings", findings, DoctorCommand::facts));
        }
        return passed ? RootCommand.DONE : RootCommand.FAILED;
    }

    private void print(DoctorFinding finding) {
        DoctorFinding.Verdict verdict = finding.verdict();
        String label = verdict == DoctorFinding.Verdict.OK ? "ok" : verdict.name();
        out().printf("%-4s  %s: %s%n", label, finding.subject(), finding.text());
        if (!finding.advice().isEmpty()) {
            out().println("      " + finding.advice());
        }
    }

    private static CommandResult facts(DoctorFinding finding) {
        return new CommandResult()
                .add("advice", finding.advice())
                .add("subject", finding.subject())
                .add("text", finding.text())
                .add("verdict", Spelling.word(finding.verdict()));
    }
}
