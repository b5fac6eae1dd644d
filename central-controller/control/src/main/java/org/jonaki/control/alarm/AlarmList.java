package org.jonaki.control.alarm;

import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jonaki.protocol.text.CodedText;
import org.jonaki.protocol.time.NetworkTime;

/**
 * The alarm list. An alarm leaves it once its cause has gone and someone has seen it, so that nothing that came and
 * went in the night is missed. One that only informs leaves with its cause.
 *
 * @param all the most urgent first
 * @param conditionSince when each present cause began
 */
public record AlarmList(List<Entry> all, Map<String, NetworkTime> conditionSince) {
    private static final int MAX_ALARMS = 500;

    private static final Comparator<Entry> BY_URGENCY = Comparator.comparing(Entry::active)
            .thenComparing(Entry::severity)
            .thenComparing(Entry::raised)
            .reversed()
            .thenComparing(Entry::id);

    /** One alarm. {@code active} says whether its cause is still there. */
    public record Entry(
            String id,
            AlarmCondition.Severity severity,
            CodedText text,
            Instant raised,
            boolean active,
            Optional<String> acknowledgedBy) {
        private Entry with(boolean present, Optional<String> seenBy) {
            return new Entry(id, severity, text, raised, present, seenBy);
        }

        private boolean stays() {
            return active || (acknowledgedBy.isEmpty() && severity != AlarmCondition.Severity.INFO);
        }
    }

    public static AlarmList of(List<Entry> entries) {
        return new AlarmList(entries, Map.of());
    }

    /** {@code complete} is false while the controller cannot see the village, and so cannot tell that a cause is gone. */
    public AlarmList update(List<AlarmCondition> conditions, boolean complete, Instant time, NetworkTime now) {
        if (conditions.isEmpty() && all.isEmpty() && conditionSince.isEmpty()) {
            return this;
        }
        var began = new HashMap<String, NetworkTime>();
        conditions.forEach(condition -> began.put(condition.id(), conditionSince.getOrDefault(condition.id(), now)));
        var entries = new HashMap<String, Entry>();
        all.forEach(one -> entries.put(
                one.id(), one.with(one.active() && (!complete || began.containsKey(one.id())), one.acknowledgedBy())));
        for (AlarmCondition condition : conditions) {
            Entry known = entries.get(condition.id());
            if ((known == null || !known.active())
                    && now.isAtLeastAfter(condition.delay(), began.getOrDefault(condition.id(), now))) {
                entries.put(
                        condition.id(),
                        new Entry(
                                condition.id(), condition.severity(), condition.text(), time, true, Optional.empty()));
            }
        }
        return new AlarmList(
                entries.values().stream()
                        .filter(Entry::stays)
                        .sorted(BY_URGENCY)
                        .limit(MAX_ALARMS)
                        .toList(),
                began);
    }

    public Optional<Entry> find(String id) {
        return all.stream().filter(one -> one.id().equals(id)).findFirst();
    }

    public AlarmList acknowledge(String id, String who) {
        return new AlarmList(
                all.stream()
                        .map(one -> one.id().equals(id) ? one.with(one.active(), Optional.of(who)) : one)
                        .filter(Entry::stays)
                        .toList(),
                conditionSince);
    }
}
