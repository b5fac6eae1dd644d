package org.jonaki.simulator.wire;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import org.jonaki.agent.Harness;
import org.jonaki.agent.Steward;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.Endpoint;
import org.jonaki.agent.enrolment.Enrolment;
import org.jonaki.agent.enrolment.EnrolmentException;
import org.jonaki.agent.enrolment.LineSurvey;
import org.jonaki.agent.enrolment.Papers;
import org.jonaki.agent.enrolment.Survey;
import org.jonaki.input.BadInputException;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Inventory;
import org.jonaki.protocol.trust.JoinCode;
import org.jonaki.server.form.Form;
import org.jonaki.server.register.Registry;

/** CPUs that join a controller as real ones do: with a code, a key of their own, and TLS. */
final class SimulatedCpus implements AutoCloseable {
    private static final String INSTALLER = "simulator";

    private final TemporaryFolder cards = TemporaryFolder.create();

    /** Joins a CPU of the site file and has it approved. It runs by its own file, as a power house often does. */
    Steward install(AgentConfig config, Harness harness, Registry registry) {
        Id cpu = config.cpu();
        boolean known = registry.register().roll().member(cpu).isPresent();
        try {
            JoinCode code = registry.admissions()
                    .invite(
                            Form.parse("{\"cpu\": \"%s\", \"replace\": %s, \"scan\": []}".formatted(cpu, known)),
                            INSTALLER)
                    .code();
            var enrolment = new Enrolment(papersOf(cpu), List.of());
            enrolment.join(code);
            // Its inventory is given here, and not waited for, so that the village is up sooner.
            var inventory = new Inventory(
                    config.microgrid(),
                    cpu,
                    cpu,
                    List.of(),
                    Optional.of(new Inventory.InForce(0, config.protection().limits())),
                    Optional.empty());
            registry.register().approve(cpu, Form.EMPTY, Optional.of(inventory), INSTALLER);
            return Steward.start(enrolment, harness, (lines, enough) -> List.of(), Optional.of(config));
        } catch (IOException | EnrolmentException e) {
            throw new BadInputException(cpu + " cannot join the controller: " + e.getMessage(), e);
        }
    }

    /** Switches on a CPU that has nothing but a code. Whatever lines the code names, it scans only its own devices. */
    Steward switchOn(Id premises, JoinCode code, Harness harness, Endpoint devices) {
        try {
            Papers papers = papersOf(premises);
            papers.write(Papers.Note.JOIN_CODE, code.text());
            Survey survey = (lines, enough) -> LineSurvey.OF_THIS_MACHINE.run(List.of("tcp://" + devices), enough);
            return Steward.start(new Enrolment(papers, List.of()), harness, survey, Optional.empty());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        cards.close();
    }

    private Papers papersOf(Id cpu) throws IOException {
        return new Papers(Files.createDirectories(cards.path().resolve(cpu.text())));
    }
}
