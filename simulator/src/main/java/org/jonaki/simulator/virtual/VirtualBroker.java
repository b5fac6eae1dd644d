package org.jonaki.simulator.virtual;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jonaki.protocol.Codec;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Presence;
import org.jonaki.protocol.Topics;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.simulator.rig.MessageTap;

/** An MQTT broker and its network. It carries the same bytes as a real one, and can lose, delay or repeat them. */
public final class VirtualBroker {
    final SplittableRandom random;

    final MessageTap tap;
    private final Set<VirtualLink> clients = new LinkedHashSet<>();
    private final Map<String, List<VirtualLink>> subscribersByTopic = new HashMap<>();
    private final Map<String, byte[]> retained = new TreeMap<>();
    private final PriorityQueue<Delivery> inFlight =
            new PriorityQueue<>(Comparator.comparing(Delivery::due).thenComparingLong(Delivery::number));
    private final Map<FaultKey, Double> faultAmounts = new HashMap<>();
    private final Set<Optional<Id>> partitioned = new HashSet<>();
    private boolean up = true;
    private long deliveries;
    private NetworkTime now = NetworkTime.ZERO;

    @SuppressWarnings("ArrayRecordComponent") // Never compared, and nothing writes to the bytes.
    private record Delivery(NetworkTime due, long number, VirtualLink to, String topic, byte[] payload) {}

    private record FaultKey(MessageFault fault, Optional<Id> cpu) {}

    VirtualBroker(SplittableRandom random, MessageTap tap) {
        this.random = random;
        this.tap = tap;
    }

    /** Like the embedded broker, it keeps nothing over a restart. */
    void setUp(boolean running) {
        up = running;
        if (!running) {
            clients.forEach(VirtualLink::drop);
            clients.clear();
            subscribersByTopic.clear();
            retained.clear();
        }
    }

    /** For the messages to and from one CPU, or else all. An amount of zero ends it. */
    public void setMessageFault(MessageFault fault, Optional<Id> cpu, double amount) {
        faultAmounts.compute(new FaultKey(fault, cpu), (key, old) -> amount > 0 ? amount : null);
    }

    /** Cuts one CPU, or else the controller, off from the broker. Neither side is told. */
    public void setPartitioned(Optional<Id> cpu, boolean cut) {
        if (cut) {
            partitioned.add(cpu);
        } else {
            partitioned.remove(cpu);
        }
    }

    boolean isReachableFrom(VirtualLink link) {
        return up && (partitioned.isEmpty() || !partitioned.contains(link.cpu));
    }

    void join(VirtualLink link) {
        clients.add(link);
        subscribersByTopic.clear();
        retained.forEach((topic, payload) -> {
            if (subscribes(link, topic)) {
                link.arrive(topic, payload, true);
            }
        });
        route(link, link.identity.birth());
    }

    void leave(VirtualLink link) {
        clients.remove(link);
        subscribersByTopic.clear();
        route(link, link.identity.birth().will());
    }

    void publish(VirtualLink from, Message message) {
        tap.sent(message, now);
        if (from.connected() && isReachableFrom(from)) {
            route(from, message);
        }
    }

    /** Moves the time on, and hands over what is due. */
    void deliver(NetworkTime time) {
        now = time;
        for (Delivery first = inFlight.peek(); first != null && !now.isBefore(first.due()); first = inFlight.peek()) {
            inFlight.remove();
            if (first.to().connected() && isReachableFrom(first.to())) {
                first.to().arrive(first.topic(), first.payload(), false);
            }
        }
    }

    private void route(VirtualLink from, Message message) {
        String topic = Topics.of(message);
        byte[] payload = Codec.encode(message);
        if (message instanceof Presence) {
            retained.put(topic, payload);
        }
        for (VirtualLink to : subscribersByTopic.computeIfAbsent(topic, this::subscribers)) {
            Optional<Id> cpu = from.cpu.or(() -> to.cpu);
            if (random.nextDouble() >= amount(MessageFault.LOSS, cpu)) {
                NetworkTime due = inOrder(from, to, after(now, amount(MessageFault.DELAY, cpu)));
                due = after(due, random.nextDouble() * amount(MessageFault.JITTER, cpu));
                inFlight.add(new Delivery(due, deliveries++, to, topic, payload));
            }
            if (amount(MessageFault.DUPLICATE, cpu) > 0) {
                NetworkTime due = after(now, random.nextDouble() * amount(MessageFault.DUPLICATE, cpu));
                inFlight.add(new Delivery(due, deliveries++, to, topic, payload));
            }
        }
    }

    /** A message does not overtake an earlier one on its CPU's line. */
    private static NetworkTime inOrder(VirtualLink from, VirtualLink to, NetworkTime earliest) {
        if (from.cpu.isPresent()) {
            from.lastUplinkDue = earliest.isBefore(from.lastUplinkDue) ? from.lastUplinkDue : earliest;
            return from.lastUplinkDue;
        }
        to.lastDownlinkDue = earliest.isBefore(to.lastDownlinkDue) ? to.lastDownlinkDue : earliest;
        return to.lastDownlinkDue;
    }

    private double amount(MessageFault fault, Optional<Id> cpu) {
        return faultAmounts.isEmpty()
                ? 0
                : Math.max(
                        faultAmounts.getOrDefault(new FaultKey(fault, cpu), 0.0),
                        faultAmounts.getOrDefault(new FaultKey(fault, Optional.empty()), 0.0));
    }

    private List<VirtualLink> subscribers(String topic) {
        return clients.stream().filter(link -> subscribes(link, topic)).toList();
    }

    private static boolean subscribes(VirtualLink link, String topic) {
        return link.identity.subscriptions().stream()
                .anyMatch(filter -> filter.equals(topic)
                        || (filter.contains("+") && matches(filter.split("/", -1), topic.split("/", -1))));
    }

    private static boolean matches(String[] filter, String[] levels) {
        return filter.length == levels.length
                && IntStream.range(0, levels.length)
                        .allMatch(i -> filter[i].equals("+") || filter[i].equals(levels[i]));
    }

    private static NetworkTime after(NetworkTime time, double seconds) {
        return new NetworkTime(time.millis() + Math.round(seconds * 1000));
    }

    /** What can happen to messages. Each says what its amount means. */
    public enum MessageFault {
        /** The chance that each is lost. */
        LOSS,
        /** Seconds by which each is late, in order. */
        DELAY,
        /** Each is late by up to this many seconds, and so out of order. */
        JITTER,
        /** Each comes again, up to this many seconds later. */
        DUPLICATE
    }
}
