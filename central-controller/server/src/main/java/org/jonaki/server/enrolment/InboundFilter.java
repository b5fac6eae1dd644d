package org.jonaki.server.enrolment;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Intervals;
import org.jonaki.protocol.Inventory;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Presence;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.NetworkTime;

/**
 * Keeps the reports and intervals of CPUs that are not approved from the control cycle, and remembers each CPU's
 * inventory. The control thread filters; any thread may ask for an inventory.
 */
public final class InboundFilter {

    /** Three of an agent's heartbeats. */
    private static final Duration INVENTORY_TIMEOUT = Duration.ofMinutes(6);

    private final Map<Id, ReceivedInventory> inventories = new ConcurrentHashMap<>();

    /** {@code keyName} is the key that the CPU had then, so that a replaced box's inventory is not used. */
    private record ReceivedInventory(Inventory inventory, String keyName, NetworkTime receivedAt) {}

    /** The CPU's latest inventory, while it is online. */
    public Optional<Inventory> inventoryOf(EnrolledCpu enrolled, NetworkTime now) {
        return Optional.ofNullable(inventories.get(enrolled.cpu()))
                .filter(received -> enrolled.mayConnect()
                        && received.keyName().equals(enrolled.keyName())
                        && !now.isAtLeastAfter(INVENTORY_TIMEOUT, received.receivedAt()))
                .map(ReceivedInventory::inventory);
    }

    /** Stores the inventories, and returns the messages that the control cycle may act on. */
    public List<Message> filter(List<Message> inbox, RegistrySnapshot snapshot, NetworkTime now) {
        var accepted = new ArrayList<Message>();
        for (Message message : inbox) {
            if (message instanceof Inventory inventory) {
                snapshot.find(inventory.cpu())
                        .ifPresent(enrolled -> inventories.put(
                                enrolled.cpu(), new ReceivedInventory(inventory, enrolled.keyName(), now)));
            } else if (isAccepted(message, snapshot)) {
                accepted.add(message);
            }
            if (message instanceof Presence.OfCpu presence && !presence.online()) {
                inventories.remove(presence.cpu());
            }
        }
        return accepted;
    }

    private static boolean isAccepted(Message message, RegistrySnapshot snapshot) {
        if (message instanceof Report report) {
            return snapshot.acceptsMessagesFrom(report.cpu());
        }
        return !(message instanceof Intervals batch) || snapshot.acceptsMessagesFrom(batch.cpu());
    }
}
