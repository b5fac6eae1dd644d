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
 */
public final class AlarmList {
    private static final int MAX_ALARMS = 500;

    private static final Comparator<Entry> BY_URGENCY = Comparator.comparing(Entry::active)
            .thenComparing(Entry::severity)
            .thenComparing(Entry::raised)
            .reversed()
            .thenComparing(Entry::id);

    private List<Entry> all;
    private Map<String, NetworkTime> conditionSince = Map.of();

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

    public AlarmList(List<Entry> entries) {
        all = entries;
    }

    /** The most urgent first. */
    public List<Entry> all() {
        return all;
    }

    /** {@code complete} is false while the controller cannot see the village, and so cannot tell that a cause is gone. */
    public void update(List<AlarmCondition> conditions, boolean complete, Instant time, NetworkTime now) {

        var began = new HashMap<String, NetworkTime>();
        conditions.forEach(condition -> began.put(condition.id(), conditionSince.getOrDefault(condition.id(), now)));
        var entries = new HashMap<String, Entry>();
        all.forEach(one -> entries.put(
                one.id(), one.with(one.active() && (!complete || began.containsKey(one.id())), one.acknowledgedBy())));
        for (AlarmCondition condition : conditions) {
            Entry known = entries.get(condition.id());
            boolean lasted = now.isAtLeastAfter(condition.delay(), began.getOrDefault(condition.id(), now));
            if (lasted && (known == null || !known.active())) {
                var raised =
                        new Entry(condition.id(), condition.severity(), condition.text(), time, true, Optional.empty());
                entries.put(raised.id(), raised);
            }
        }
        all = entries.values().stream()
                .filter(Entry::stays)
                .sorted(BY_URGENCY)
                .limit(MAX_ALARMS)
                .toList();
        conditionSince = began;
    }

    public Optional<Entry> find(String id) {
        return all.stream().filter(one -> one.id().equals(id)).findFirst();
    }

    public void acknowledge(String id, String who) {
        all = all.stream()
                .map(one -> one.id().equals(id) ? one.with(one.active(), Optional.of(who)) : one)
                .filter(Entry::stays)
                .toList();
    }
}
