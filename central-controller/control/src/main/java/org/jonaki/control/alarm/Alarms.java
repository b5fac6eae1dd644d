package org.jonaki.control.alarm;

import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jonaki.protocol.time.Moment;

/**
 * The alarm list. An alarm leaves it once its cause has gone and someone has seen it, so that nothing that came and
 * went in the night is missed. One that only informs leaves with its cause.
 *
 * @param all the most urgent first
 * @param onsets when each present cause began
 */
public record Alarms(List<Entry> all, Map<String, Moment> onsets) {
    private static final int MOST = 500;

    private static final Comparator<Entry> BY_URGENCY = Comparator.comparing(Entry::active)
            .thenComparing(Entry::severity)
            .thenComparing(Entry::raised)
            .reversed()
            .thenComparing(Entry::id);

    /** One alarm. {@code active} says whether its cause is still there. */
    public record Entry(
            String id,
            Cause.Severity severity,
            String text,
            Instant raised,
            boolean active,
            Optional<String> acknowledgedBy) {
        private Entry with(boolean present, Optional<String> seenBy) {
            return new Entry(id, severity, text, raised, present, seenBy);
        }

        private boolean stays() {
            return active || (acknowledgedBy.isEmpty() && severity != Cause.Severity.INFO);
        }
    }

    public static Alarms of(List<Entry> entries) {
        return new Alarms(entries, Map.of());
    }

    /** {@code complete} is false while the controller cannot see the village, and so cannot tell that a cause has gone. */
    public Alarms after(List<Cause> causes, boolean complete, Instant time, Moment now) {
        if (causes.isEmpty() && all.isEmpty() && onsets.isEmpty()) {
            return this;
        }
        var began = new HashMap<String, Moment>();
        causes.forEach(cause -> began.put(cause.id(), onsets.getOrDefault(cause.id(), now)));
        var entries = new HashMap<String, Entry>();
        all.forEach(one -> entries.put(
                one.id(), one.with(one.active() && (!complete || began.containsKey(one.id())), one.acknowledgedBy())));
        for (Cause cause : causes) {
            Entry known = entries.get(cause.id());
            if ((known == null || !known.active())
                    && now.isAtLeast(cause.patience(), began.getOrDefault(cause.id(), now))) {
                entries.put(
                        cause.id(),
                        new Entry(cause.id(), cause.severity(), cause.text(), time, true, Optional.empty()));
            }
        }
        return new Alarms(
                entries.values().stream()
                        .filter(Entry::stays)
                        .sorted(BY_URGENCY)
                        .limit(MOST)
                        .toList(),
                began);
    }

    public Optional<Entry> find(String id) {
        return all.stream().filter(one -> one.id().equals(id)).findFirst();
    }

    public Alarms acknowledged(String id, String who) {
        return new Alarms(
                all.stream()
                        .map(one -> one.id().equals(id) ? one.with(one.active(), Optional.of(who)) : one)
                        .filter(Entry::stays)
                        .toList(),
                onsets);
    }
}
