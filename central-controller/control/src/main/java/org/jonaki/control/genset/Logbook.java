package org.jonaki.control.genset;

import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jonaki.model.site.Genset;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.Moment;

/** How long each genset has run and stood, in plant time. */
public record Logbook(Map<Id, Page> pages, Moment counted) {
    /** A shorter run does not warm an engine through, and so is no test. */
    private static final Duration PROPER_RUN = Duration.ofMinutes(15);

    private static final Duration LONGEST_STEP = Duration.ofMinutes(15);

    /**
     * One genset's.
     *
     * @param idle since its last proper run
     */
    public record Page(Duration run, Duration sinceService, Duration idle) {
        static final Page BLANK = new Page(Duration.ZERO, Duration.ZERO, Duration.ZERO);
    }

    public Page of(Genset genset) {
        return pages.getOrDefault(genset.id(), Page.BLANK);
    }

    public Logbook after(Gensets gensets, Moment now) {
        Duration step = Collections.min(List.of(now.since(counted), LONGEST_STEP));
        var next = new HashMap<Id, Page>();
        for (GensetSequence one : gensets.all()) {
            Page page = of(one.genset());
            Duration ran = one.turns() ? step : Duration.ZERO;
            boolean proper = one.turns() && one.lasted(now).compareTo(PROPER_RUN) >= 0;
            next.put(
                    one.genset().id(),
                    new Page(
                            page.run().plus(ran),
                            page.sinceService().plus(ran),
                            proper ? Duration.ZERO : page.idle().plus(step)));
        }
        return new Logbook(next, now);
    }

    public Logbook serviced(Id genset) {
        var next = new HashMap<>(pages);
        next.computeIfPresent(genset, (id, page) -> new Page(page.run(), Duration.ZERO, page.idle()));
        return new Logbook(next, counted);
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
