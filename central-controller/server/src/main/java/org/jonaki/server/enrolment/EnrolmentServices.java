package org.jonaki.server.enrolment;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Optional;
import org.jonaki.database.Database;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Inventory;
import org.jonaki.protocol.time.PeriodicLoop;

/** The services that deal with CPUs as they join and leave. */
public record EnrolmentServices(
        CpuRegistry registry,
        JoinService joining,
        InboundFilter inbound,
        SettingsPublisher settings,
        CommissioningService commissioning) {
    public static EnrolmentServices of(JoinService joining, Database database) {
        CpuRegistry registry = joining.registry();
        var inbound = new InboundFilter();
        var commissioning = new CommissioningService(database, registry.audit());
        return new EnrolmentServices(registry, joining, inbound, new SettingsPublisher(inbound), commissioning);
    }

    /** A CPU's latest inventory, while it is online. */
    public Optional<Inventory> inventoryOf(Id cpu) {
        return inbound.inventoryOf(registry.get(cpu), PeriodicLoop.now());
    }

    public EnrolledCpu approve(Id cpu, ObjectNode patch, String actor) throws IOException {
        return registry.approve(cpu, patch, inventoryOf(cpu), actor);
    }
}
