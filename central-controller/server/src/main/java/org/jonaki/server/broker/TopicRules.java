package org.jonaki.server.broker;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Tie;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Topics;
import org.jonaki.protocol.link.ClientIdentity;

/** Who may use which topics, by the name in their certificate. The same rules serve both brokers. */
public record TopicRules(Map<String, ClientRule> byCommonName) {
    /**
     * What one client may do. A topic is exact, or ends in {@code #}.
     *
     * @param clientIdPrefix what its client ids must begin with
     * @param trusted whether it is free of the limits on CPUs
     */
    public record ClientRule(String clientIdPrefix, List<String> writes, List<String> reads, boolean trusted) {
        public static ClientRule ofCpu(Id microgrid, Id cpu) {
            String prefix = ClientIdentity.agent(microgrid, cpu).clientId() + ":";
            return new ClientRule(prefix, Topics.fromAgent(microgrid, cpu), Topics.forAgent(microgrid, cpu), false);
        }

        public static ClientRule ofController(Site site) {
            Stream<String> offers = site.ties().stream().map(tie -> Topics.offer(tie.neighbour(), tie.id()));
            String own = Topics.all(site.id());
            return new ClientRule(
                    "", List.of(own), Stream.concat(Stream.of(own), offers).toList(), true);
        }

        /** A neighbour's broker makes its offers over the ties between the two, and reads ours. */
        public static ClientRule ofBridge(Site site, Id neighbour) {
            List<Id> ties = site.ties().stream()
                    .filter(tie -> tie.neighbour().equals(neighbour))
                    .map(Tie::id)
                    .toList();
            return new ClientRule(
                    "jonaki:" + neighbour + ":bridge",
                    ties.stream().map(tie -> Topics.offer(neighbour, tie)).toList(),
                    ties.stream().map(tie -> Topics.offer(site.id(), tie)).toList(),
                    false);
        }

        boolean mayWrite(String topic) {
            return covers(writes, topic);
        }

        boolean mayRead(String filter) {
            return covers(reads, filter);
        }

        private static boolean covers(List<String> granted, String topic) {
            return granted.stream()
                    .anyMatch(filter -> filter.endsWith("#")
                            ? topic.startsWith(filter.substring(0, filter.length() - 1))
                            : topic.equals(filter));
        }
    }

    /** No CPU's id has an {@code @}. */
    public static String controllerName(Id microgrid) {
        return "controller@" + microgrid;
    }

    public static String bridgeName(Id neighbour) {
        return "bridge@" + neighbour;
    }

    /** In the form of Mosquitto's {@code acl_file}. */
    public String mosquittoAcl() {
        var text = new StringBuilder(
                "# Written by the Jonaki controller whenever a CPU joins or leaves. Edits are lost.\n");
        new TreeMap<>(byCommonName).forEach((commonName, rule) -> {
            text.append("\nuser ").append(commonName).append('\n');
            rule.writes().forEach(topic -> text.append("topic write " + topic + "\n"));
            rule.reads().forEach(topic -> text.append("topic read " + topic + "\n"));
        });
        return text.toString();
    }
}
