package org.jonaki.protocol;

import java.util.List;

/** Where each message is published, and what each party subscribes to. */
public final class Topics {
    private Topics() {}

    public static String of(Message message) {
        if (message instanceof Report report) {
            return cpu(report.microgrid(), report.cpu().text(), "report");
        }
        if (message instanceof Lease lease) {
            return cpu(lease.microgrid(), lease.cpu().text(), "lease");
        }
        if (message instanceof Intervals intervals) {
            return cpu(intervals.microgrid(), intervals.cpu().text(), "intervals");
        }
        if (message instanceof Receipt receipt) {
            return cpu(receipt.microgrid(), receipt.cpu().text(), "receipt");
        }
        if (message instanceof Presence.OfCpu presence) {
            return cpu(presence.microgrid(), presence.cpu().text(), "presence");
        }
        if (message instanceof Beacon beacon) {
            return beacon(beacon.microgrid(), beacon.run().text());
        }
        if (message instanceof TieOffer offer) {
            return offer(offer.microgrid(), offer.tie());
        }
        return controllerPresence(message.microgrid());
    }

    public static List<String> forAgent(Id microgrid, Id cpu) {
        return List.of(
                cpu(microgrid, cpu.text(), "lease"),
                cpu(microgrid, cpu.text(), "receipt"),
                controllerPresence(microgrid));
    }

    public static List<String> forController(Id microgrid) {
        return List.of(
                cpu(microgrid, "+", "report"),
                cpu(microgrid, "+", "intervals"),
                cpu(microgrid, "+", "presence"),
                beacon(microgrid, "+"),
                controllerPresence(microgrid));
    }

    /** Where a microgrid's offers over one of its ties are. */
    public static String offer(Id microgrid, Id tie) {
        return "jonaki/v1/" + microgrid + "/tie/" + tie + "/offer";
    }

    private static String beacon(Id microgrid, String run) {
        return "jonaki/v1/" + microgrid + "/controller/" + run + "/beacon";
    }

    private static String cpu(Id microgrid, String cpu, String kind) {
        return "jonaki/v1/" + microgrid + "/cpu/" + cpu + "/" + kind;
    }

    private static String controllerPresence(Id microgrid) {
        return "jonaki/v1/" + microgrid + "/controller/presence";
    }
}
