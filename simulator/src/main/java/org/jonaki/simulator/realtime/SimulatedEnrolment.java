package org.jonaki.simulator.realtime;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import org.jonaki.agent.AgentRunner;
import org.jonaki.agent.AgentSupervisor;
import org.jonaki.agent.AgentSupervisor.DeviceDiscovery;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.HostPort;
import org.jonaki.agent.enrolment.AgentEnrolment;
import org.jonaki.agent.enrolment.CredentialStore;
import org.jonaki.agent.enrolment.EnrolmentException;
import org.jonaki.agent.enrolment.ModbusDiscovery;
import org.jonaki.input.BadInputException;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Inventory;
import org.jonaki.protocol.trust.JoinCode;
import org.jonaki.server.enrolment.EnrolmentServices;
import org.jonaki.server.enrolment.JoinInvitation;

/** CPUs that join a controller as real ones do: with a code, a key of their own, and TLS. */
final class SimulatedEnrolment implements AutoCloseable {
    private static final String INSTALLER = "simulator";

    private final TemporaryFolder folders = TemporaryFolder.create();

    /** Joins a CPU of the site file and has it approved. It runs by its own file, as a power house often does. */
    AgentSupervisor install(AgentConfig config, AgentRunner runner, EnrolmentServices registry) {
        Id cpu = config.cpu();
        boolean known = registry.registry().snapshot().find(cpu).isPresent();
        try {
            JoinCode code = registry.joining()
                    .issueCode(JoinInvitation.Options.withoutScan(cpu, known), INSTALLER)
                    .code();
            var enrolment = new AgentEnrolment(credentialsOf(cpu), List.of());
            enrolment.join(code);
            // Its inventory is given here, and not waited for, so that the village is up sooner.
            var inventory = new Inventory(
                    config.microgrid(),
                    cpu,
                    cpu,
                    List.of(),
                    Optional.of(new Inventory.InForce(0, config.protection().limits())),
                    Optional.empty());
            registry.registry().approve(cpu, JsonNodeFactory.instance.objectNode(), Optional.of(inventory), INSTALLER);
            return AgentSupervisor.start(enrolment, runner, (lines, enough) -> List.of(), Optional.of(config));
        } catch (IOException | EnrolmentException e) {
            throw new BadInputException(cpu + " cannot join the controller: " + e.getMessage(), e);
        }
    }

    /** Switches on a CPU that has nothing but a code. Whatever lines the code names, it scans only its own devices. */
    AgentSupervisor switchOn(Id premises, JoinCode code, AgentRunner runner, HostPort devices) {
        try {
            CredentialStore credentials = credentialsOf(premises);
            credentials.write(CredentialStore.NoteFile.JOIN_CODE, code.text());
            DeviceDiscovery discovery =
                    (lines, enough) -> ModbusDiscovery.OF_THIS_MACHINE.run(List.of("tcp://" + devices), enough);
            return AgentSupervisor.start(
                    new AgentEnrolment(credentials, List.of()), runner, discovery, Optional.empty());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        folders.close();
    }

    private CredentialStore credentialsOf(Id cpu) throws IOException {
        return new CredentialStore(Files.createDirectories(folders.path().resolve(cpu.text())));
    }
}
