package org.jonaki.server.enrolment;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Optional;
import org.jonaki.database.Database;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Inventory;
import org.jonaki.protocol.time.PeriodicLoop;

/** All that has to do with CPUs' joining and leaving. */
public record EnrolmentServices(
        CpuRegistry registry, JoinService joining, InboundFilter inbound, CommissioningService commissioning) {
    public static EnrolmentServices of(JoinService joining, Database database) {
        CpuRegistry registry = joining.registry();
        return new EnrolmentServices(
                registry, joining, new InboundFilter(), new CommissioningService(database, registry.audit()));
    }

    /** A CPU's latest inventory, while it is on the line. */
    public Optional<Inventory> inventoryOf(Id cpu) {
        return inbound.inventoryOf(registry.get(cpu), PeriodicLoop.now());
    }

    public EnrolledCpu approve(Id cpu, ObjectNode patch, String actor) throws IOException {
        return registry.approve(cpu, patch, inventoryOf(cpu), actor);
    }
}
