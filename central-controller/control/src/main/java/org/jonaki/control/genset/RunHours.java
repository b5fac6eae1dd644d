package org.jonaki.control.genset;

import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jonaki.model.site.Genset;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.NetworkTime;

/** How long each genset has run and stood, in plant time. */
public record RunHours(Map<Id, Counters> byGenset, NetworkTime countedUntil) {
    /** A shorter run does not warm an engine through, and so is no test. */
    private static final Duration MIN_TEST_RUN = Duration.ofMinutes(15);

    private static final Duration MAX_STEP = Duration.ofMinutes(15);

    /**
     * One genset's.
     *
     * @param idle since its last proper run
     */
    public record Counters(Duration run, Duration sinceService, Duration idle) {
        static final Counters ZERO = new Counters(Duration.ZERO, Duration.ZERO, Duration.ZERO);
    }

    public Counters of(Genset genset) {
        return byGenset.getOrDefault(genset.id(), Counters.ZERO);
    }

    public RunHours update(GensetGroup gensets, NetworkTime now) {
        Duration step = Collections.min(List.of(now.since(countedUntil), MAX_STEP));
        var next = new HashMap<Id, Counters>();
        for (GensetSequence one : gensets.all()) {
            Counters counters = of(one.genset());
            Duration ran = one.isEngineRunning() ? step : Duration.ZERO;
            boolean countsAsTest = one.isEngineRunning() && one.timeInPhase(now).compareTo(MIN_TEST_RUN) >= 0;
            next.put(
                    one.genset().id(),
                    new Counters(
                            counters.run().plus(ran),
                            counters.sinceService().plus(ran),
                            countsAsTest ? Duration.ZERO : counters.idle().plus(step)));
        }
        return new RunHours(next, now);
    }

    public RunHours serviced(Id genset) {
        var next = new HashMap<>(byGenset);
        next.computeIfPresent(genset, (id, counters) -> new Counters(counters.run(), Duration.ZERO, counters.idle()));
        return new RunHours(next, countedUntil);
    }

    public boolean isServiceDue(Genset genset) {
        return genset.upkeep()
                .serviceEvery()
                .filter(every -> of(genset).sinceService().compareTo(every) >= 0)
                .isPresent();
    }

    boolean isTestDue(Genset genset) {
        return genset.upkeep()
                .testEvery()
                .filter(every -> of(genset).idle().compareTo(every) >= 0)
                .isPresent();
    }
}
