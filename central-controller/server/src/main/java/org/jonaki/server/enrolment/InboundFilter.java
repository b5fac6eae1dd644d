package org.jonaki.server.enrolment;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Intervals;
import org.jonaki.protocol.Inventory;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Presence;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.Settings;
import org.jonaki.protocol.time.NetworkTime;

/**
 * Stands between the broker and the control step. It keeps from the step whatever a CPU says that is not approved, and
 * repeats each CPU's settings until it has them. The control thread turns it; any may ask what a CPU has said.
 */
public final class InboundFilter {
    private static final Duration REPEAT_PERIOD = Duration.ofSeconds(5);

    /** Three of an agent's heartbeats. */
    private static final Duration INVENTORY_TIMEOUT = Duration.ofMinutes(6);

    private final Map<Id, ReceivedInventory> inventories = new ConcurrentHashMap<>();
    private final Map<Id, Sent> sent = new HashMap<>();

    /** {@code keyName} is that which the CPU had at the time. */
    private record ReceivedInventory(Inventory inventory, String keyName, NetworkTime receivedAt) {}

    private record Sent(Settings settings, NetworkTime at) {}

    /** Its latest inventory, while it is on the line. */
    public Optional<Inventory> inventoryOf(EnrolledCpu enrolled, NetworkTime now) {
        return Optional.ofNullable(inventories.get(enrolled.cpu()))
                .filter(received -> enrolled.mayConnect()
                        && received.keyName().equals(enrolled.keyName())
                        && !now.isAtLeastAfter(INVENTORY_TIMEOUT, received.receivedAt()))
                .map(ReceivedInventory::inventory);
    }

    /** Takes the inventories in, and returns what the step may act on. */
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

    public List<Settings> settingsDue(RegistrySnapshot snapshot, NetworkTime now) {
        var due = new ArrayList<Settings>();
        for (EnrolledCpu enrolled : snapshot.cpus().values()) {
            Optional<Settings> wanted = isBehind(enrolled)
                    ? inventoryOf(enrolled, now)
                            .flatMap(reported -> settingsFor(enrolled, reported, snapshot.siteFile()))
                    : Optional.empty();
            Sent last = sent.get(enrolled.cpu());
            if (wanted.isEmpty()) {
                sent.remove(enrolled.cpu());
            } else if (last == null
                    || !last.settings().equals(wanted.get())
                    || now.isAtLeastAfter(REPEAT_PERIOD, last.at())) {
                sent.put(enrolled.cpu(), new Sent(wanted.get(), now));
                due.add(wanted.get());
            }
        }
        return due;
    }

    /** Whether it is approved, and last spoke of having other settings than its latest. */
    private boolean isBehind(EnrolledCpu enrolled) {
        ReceivedInventory received = inventories.get(enrolled.cpu());
        if (received == null
                || enrolled.state() != EnrolledCpu.State.APPROVED
                || enrolled.settings().isEmpty()) {
            return false;
        }
        Inventory.InForce held = received.inventory().inForce().orElse(null);
        return held == null
                || (!held.isLocal()
                        && held.version() != enrolled.settings().get().number());
    }

    private static Optional<Settings> settingsFor(EnrolledCpu enrolled, Inventory reported, Site site) {
        return enrolled.settings()
                .filter(latest -> reported.refusal()
                        .filter(refusal -> refusal.version() == latest.number())
                        .isEmpty())
                .map(latest -> new Settings(
                        reported.microgrid(),
                        enrolled.cpu(),
                        reported.boot(),
                        latest.number(),
                        latest.text(),
                        new Settings.Village(site.voltageV(), site.frequencyHz(), Set.copyOf(site.categoryIds()))));
    }

    private static boolean isAccepted(Message message, RegistrySnapshot snapshot) {
        if (message instanceof Report report) {
            return snapshot.acceptsMessagesFrom(report.cpu());
        }
        return !(message instanceof Intervals batch) || snapshot.acceptsMessagesFrom(batch.cpu());
    }
}
