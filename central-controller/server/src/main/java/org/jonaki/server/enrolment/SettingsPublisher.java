package org.jonaki.server.enrolment;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Inventory;
import org.jonaki.protocol.Settings;
import org.jonaki.protocol.time.NetworkTime;

/** Repeats an approved CPU's latest settings until it reports that it has them, or has refused them. Control thread only. */
public final class SettingsPublisher {
    private static final Duration REPEAT_PERIOD = Duration.ofSeconds(5);

    private final InboundFilter inbound;
    private final Map<Id, Sent> lastSent = new HashMap<>();

    private record Sent(Settings settings, NetworkTime at) {}

    SettingsPublisher(InboundFilter inbound) {
        this.inbound = inbound;
    }

    /** The messages to send now. */
    public List<Settings> due(RegistrySnapshot registry, NetworkTime now) {
        var due = new ArrayList<Settings>();
        for (EnrolledCpu enrolled : registry.cpus().values()) {
            Settings wanted = inbound.inventoryOf(enrolled, now)
                    .flatMap(inventory -> missingSettings(enrolled, inventory, registry.siteFile()))
                    .orElse(null);
            Sent last = lastSent.get(enrolled.cpu());
            if (wanted == null) {
                lastSent.remove(enrolled.cpu());
            } else if (last == null
                    || !last.settings().equals(wanted)
                    || now.isAtLeastAfter(REPEAT_PERIOD, last.at())) {
                lastSent.put(enrolled.cpu(), new Sent(wanted, now));
                due.add(wanted);
            }
        }
        return due;
    }

    private static Optional<Settings> missingSettings(EnrolledCpu enrolled, Inventory inventory, Site site) {
        if (enrolled.state() != EnrolledCpu.State.APPROVED
                || enrolled.settings().isEmpty()) {
            return Optional.empty();
        }
        EnrolledCpu.SettingsVersion latest = enrolled.settings().get();
        long number = latest.number();
        boolean held = inventory.inForce().stream().anyMatch(own -> own.isLocal() || own.version() == number);
        if (held || inventory.refusal().stream().anyMatch(refusal -> refusal.version() == number)) {
            return Optional.empty();
        }
        var village = new Settings.Village(site.voltageV(), site.frequencyHz(), Set.copyOf(site.categoryIds()));
        return Optional.of(
                new Settings(inventory.microgrid(), enrolled.cpu(), inventory.boot(), number, latest.text(), village));
    }
}
