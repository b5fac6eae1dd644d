package org.jonaki.protocol;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Where each message is published, and what each client subscribes to. */
public final class Topics {
    private Topics() {}

    public static String of(Message message) {
        Id microgrid = message.microgrid();
        if (message instanceof Report report) {
            return cpu(microgrid, report.cpu().text(), "report");
        } else if (message instanceof Lease lease) {
            return cpu(microgrid, lease.cpu().text(), "lease");
        } else if (message instanceof Intervals intervals) {
            return cpu(microgrid, intervals.cpu().text(), "intervals");
        } else if (message instanceof Receipt receipt) {
            return cpu(microgrid, receipt.cpu().text(), "receipt");
        } else if (message instanceof Presence.OfCpu presence) {
            return cpu(microgrid, presence.cpu().text(), "presence");
        } else if (message instanceof Inventory inventory) {
            return cpu(microgrid, inventory.cpu().text(), "inventory");
        } else if (message instanceof Settings settings) {
            return cpu(microgrid, settings.cpu().text(), "settings");
        } else if (message instanceof Beacon beacon) {
            return beacon(microgrid, beacon.run().text());
        } else if (message instanceof TieOffer offer) {
            return offer(microgrid, offer.tie());
        }
        return controllerPresence(microgrid);
    }

    /** All that a CPU subscribes to, and all that a broker lets it. */
    public static List<String> forAgent(Id microgrid, Id cpu) {
        return List.of(
                cpu(microgrid, cpu.text(), "lease"),
                cpu(microgrid, cpu.text(), "receipt"),
                cpu(microgrid, cpu.text(), "settings"),
                controllerPresence(microgrid));
    }

    /** All that a broker lets a CPU publish on. */
    public static List<String> fromAgent(Id microgrid, Id cpu) {
        return from(microgrid, cpu.text()).toList();
    }

    public static List<String> forController(Id microgrid) {
        return Stream.concat(from(microgrid, "+"), Stream.of(beacon(microgrid, "+"), controllerPresence(microgrid)))
                .toList();
    }

    /** Every topic of one microgrid. */
    public static String all(Id microgrid) {
        return root(microgrid) + "/#";
    }

    /** The CPU that a topic belongs to, as the topic spells it. */
    public static Optional<String> cpuOf(String topic) {
        String[] levels = topic.split("/", 6);
        return levels.length == 6 && levels[3].equals("cpu") ? Optional.of(levels[4]) : Optional.empty();
    }

    /** Where a microgrid's offers over one of its ties are. */
    public static String offer(Id microgrid, Id tie) {
        return root(microgrid) + "/tie/" + tie + "/offer";
    }

    private static String root(Id microgrid) {
        return "jonaki/v1/" + microgrid;
    }

    private static Stream<String> from(Id microgrid, String cpu) {
        return Stream.of("report", "intervals", "presence", "inventory").map(kind -> cpu(microgrid, cpu, kind));
    }

    private static String beacon(Id microgrid, String run) {
        return root(microgrid) + "/controller/" + run + "/beacon";
    }

    private static String cpu(Id microgrid, String cpu, String kind) {
        return root(microgrid) + "/cpu/" + cpu + "/" + kind;
    }

    private static String controllerPresence(Id microgrid) {
        return root(microgrid) + "/controller/presence";
    }
}
