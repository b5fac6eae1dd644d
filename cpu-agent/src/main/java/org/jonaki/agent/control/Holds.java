package org.jonaki.agent.control;

import java.time.Duration;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.agent.config.ProtectionSettings;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.Moment;

/**
 * The categories that protection has cut and not yet given back. They return one at a time, most important first.
 *
 * @param troubled when the supply was last in trouble
 * @param harmed when it was last gone, or past a trip's threshold
 * @param relapses how often in a row a return has soon been followed by a cut
 */
record Holds(Set<Id> held, Moment troubled, Moment harmed, Moment returned, int relapses) {
    static final Holds NONE = new Holds(Set.of(), Moment.LONG_AGO, Moment.LONG_AGO, Moment.LONG_AGO, 0);

    private static final int MOST_RELAPSES = 3;

    /** In restore steps. */
    private static final int RELAPSE_WITHIN = 20;

    /** What only a trip opens does not wait for a good supply, but only for one that will do no harm. */
    private static final Duration HARMLESS_FOR = Duration.ofSeconds(5);

    static Holds of(Set<Id> held, Moment now) {
        return new Holds(held, now, now, Moment.LONG_AGO, 0);
    }

    Holds after(Strain strain, Surroundings here) {
        if (held.isEmpty() && strain.cut().isEmpty()) {
            return this;
        }
        Moment now = here.now();
        ProtectionSettings settings = here.config().protection();
        boolean harmful = here.supply().isGone() || strain.stages().isHarmful(settings.thresholds());
        boolean trouble = here.supply().isTroubled() || strain.overloaded().isOn();
        var next = new Holds(held, trouble ? now : troubled, harmful ? now : harmed, returned, relapses);
        return held.containsAll(strain.cut())
                ? next.restoring(here)
                : next.cutting(strain.cut(), settings.restoreStep(), now);
    }

    private Holds cutting(Set<Id> cut, Duration step, Moment now) {
        boolean relapse = !now.isAtLeast(step.multipliedBy(RELAPSE_WITHIN), returned);
        int count = relapse ? Math.min(MOST_RELAPSES, relapses + 1) : (held.isEmpty() ? 0 : relapses);
        Set<Id> all = Stream.concat(held.stream(), cut.stream()).collect(Collectors.toSet());
        return new Holds(all, now, harmed, Moment.LONG_AGO, count);
    }

    private Holds restoring(Surroundings here) {
        Moment now = here.now();
        Duration step = here.config().protection().restoreStep();
        Duration calm =
                Stagger.part(step, 25 + Stagger.percent(here.config().cpu())).multipliedBy(1L << relapses);
        boolean due = now.isAtLeast(calm, troubled) && now.isAtLeast(step, returned);
        return here.config().relays().stream()
                .filter(relay -> held.contains(relay.category()))
                .filter(relay -> relay.isStaged() ? due : now.isAtLeast(HARMLESS_FOR, harmed))
                .findFirst()
                .map(relay -> new Holds(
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
