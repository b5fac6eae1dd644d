package org.jonaki.agent.control;

import java.time.Duration;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.agent.config.ProtectionSettings;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.NetworkTime;

/**
 * The categories that protection has cut and not yet given back. They return one at a time, most important first.
 *
 * @param troubled when the supply was last in trouble
 * @param harmed when it was last gone, or past a trip's threshold
 * @param relapses how often in a row a return has soon been followed by a cut
 */
record LoadRestoration(Set<Id> held, NetworkTime troubled, NetworkTime harmed, NetworkTime returned, int relapses) {
    static final LoadRestoration NONE =
            new LoadRestoration(Set.of(), NetworkTime.LONG_AGO, NetworkTime.LONG_AGO, NetworkTime.LONG_AGO, 0);

    private static final int MOST_RELAPSES = 3;

    /** In restore steps. */
    private static final int RELAPSE_WITHIN = 20;

    /** What only a trip opens does not wait for a good supply, but only for one that will do no harm. */
    private static final Duration HARMLESS_FOR = Duration.ofSeconds(5);

    static LoadRestoration of(Set<Id> held, NetworkTime now) {
        return new LoadRestoration(held, now, now, NetworkTime.LONG_AGO, 0);
    }

    LoadRestoration after(LocalLoadShedding strain, ProcessImage image) {
        if (held.isEmpty() && strain.cut().isEmpty()) {
            return this;
        }
        NetworkTime now = image.now();
        ProtectionSettings settings = image.config().protection();
        boolean harmful = image.supply().isLost() || strain.stages().isHarmful(settings.thresholds());
        boolean trouble = image.supply().isLostOrPoor() || strain.overloaded().isOn();
        var next = new LoadRestoration(held, trouble ? now : troubled, harmful ? now : harmed, returned, relapses);
        return held.containsAll(strain.cut())
                ? next.restoring(image)
                : next.cutting(strain.cut(), settings.restoreStep(), now);
    }

    private LoadRestoration cutting(Set<Id> cut, Duration step, NetworkTime now) {
        boolean relapse = !now.isAtLeastAfter(step.multipliedBy(RELAPSE_WITHIN), returned);
        int count = relapse ? Math.min(MOST_RELAPSES, relapses + 1) : (held.isEmpty() ? 0 : relapses);
        Set<Id> all = Stream.concat(held.stream(), cut.stream()).collect(Collectors.toSet());
        return new LoadRestoration(all, now, harmed, NetworkTime.LONG_AGO, count);
    }

    private LoadRestoration restoring(ProcessImage image) {
        NetworkTime now = image.now();
        Duration step = image.config().protection().restoreStep();
        Duration calm = CpuStagger.part(
                        step, 25 + CpuStagger.percent(image.config().cpu()))
                .multipliedBy(1L << relapses);
        boolean due = now.isAtLeastAfter(calm, troubled) && now.isAtLeastAfter(step, returned);
        return image.config().relays().stream()
                .filter(relay -> held.contains(relay.category()))
                .filter(relay -> relay.isStaged() ? due : now.isAtLeastAfter(HARMLESS_FOR, harmed))
                .findFirst()
                .map(relay -> new LoadRestoration(
                        held.stream()
                                .filter(category -> !category.equals(relay.category()))
                                .collect(Collectors.toSet()),
                        troubled,
                        harmed,
                        now,
                        relapses))
                .orElse(this);
    }
}
