package org.jonaki.optimizer;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Strategy;
import org.jonaki.protocol.Id;

/**
 * Makes the calls of a live controller, in a village whose relays switch whole categories and whose meters are noisy.
 * The site has {@link TestSites#BATTERY} and {@link TestSites#CATEGORIES}.
 */
final class LiveControlRun {
    private static final Duration TICK = Duration.ofSeconds(2);
    private static final double TICK_H = TICK.toSeconds() / 3_600.0;
    private static final double[] SHARE_SERVED = {0, 0.4, 0.7, 1};

    private final Site site;
    private final ToDoubleFunction<Instant> demandKw;
    private final ToDoubleFunction<Instant> renewableKw;
    private final Random random = new Random(1);
    private final Map<Id, Situation.Spell> spells = new HashMap<>();
    private final Map<Id, Duration> shedFor = new HashMap<>();

    final List<Instant> starts = new ArrayList<>();
    final List<Id> cuts = new ArrayList<>();
    double storedKwh;
    double leastKwh = Double.MAX_VALUE;
    double servedKwh;

    LiveControlRun(
            Site site, double storedKwh, ToDoubleFunction<Instant> demandKw, ToDoubleFunction<Instant> renewableKw) {
        this.site = site;
        this.storedKwh = storedKwh;
        this.demandKw = demandKw;
        this.renewableKw = renewableKw;
    }

    /** Powers are read up to {@code noise} of themselves too high or low, and the charge up to 1 %. */
    LiveControlRun run(Instant start, int hours, double noise) {
        History history = TestDays.history(start, demandKw, renewableKw);
        Dispatcher dispatcher = site.dispatch().strategy() == Strategy.PREDICTIVE
                ? Plan.make(site, history, read(start, noise))
                : Rules.cycleCharging(site);
        for (Instant time = start; time.isBefore(start.plus(Duration.ofHours(hours))); time = time.plus(TICK)) {
            Situation now = read(time, noise);
            history = history.with(time, now.demandKw(), now.renewableKw());
            if (dispatcher instanceof Plan plan && plan.isStale(now)) {
                dispatcher = Plan.make(site, history, now);
            }
            follow(dispatcher.decide(now.withRecent(history)), now);
        }
        return this;
    }

    private Situation read(Instant time, double noise) {
        return new Situation(
                time,
                TICK,
                storedKwh + random.nextDouble(-1, 1),
                demandKw.applyAsDouble(time) * (1 + noise * random.nextDouble(-1, 1)),
                renewableKw.applyAsDouble(time) * (1 + noise * random.nextDouble(-1, 1)),
                spells,
                Set.of(),
                Map.of(),
                Map.of(),
                shedFor,
                Optional.empty());
    }

    private void follow(Decision decision, Situation now) {
        double loadKw = demandKw.applyAsDouble(now.time())
                * SHARE_SERVED[decision.served().size()];
        double spareKw = renewableKw.applyAsDouble(now.time()) - loadKw;
        for (Genset genset : site.sources(Genset.class)) {
            boolean runs = decision.dispatch().runs(genset.id());
            if (runs && !now.spell(genset.id()).running()) {
                starts.add(now.time());
            }
            spells.put(genset.id(), now.spell(genset.id()).then(runs, TICK));
            spareKw += decision.dispatch().gensetKw().getOrDefault(genset.id(), 0.0);
        }
        for (Id category : site.categoryIds()) {
            if (decision.served().contains(category)) {
                shedFor.remove(category);
            } else if (shedFor.merge(category, TICK, Duration::plus).equals(TICK)) {
                cuts.add(category);
            }
        }
        storedKwh = Math.min(100, storedKwh + spareKw * TICK_H);
        leastKwh = Math.min(leastKwh, storedKwh);
        servedKwh += loadKw * TICK_H;
    }
}
