package org.jonaki.optimizer;

import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.jonaki.optimizer.TestDays.START;
import static org.jonaki.optimizer.TestSites.BATTERY;
import static org.jonaki.optimizer.TestSites.LIGHTS;
import static org.jonaki.optimizer.TestSites.PUMPS;
import static org.jonaki.optimizer.TestSites.PV;
import static org.jonaki.optimizer.TestSites.line;
import static org.jonaki.optimizer.TestSites.site;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Site;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Awkward sites in awkward states, from seeds. The checker inside {@link Plan#make} is the judge. */
class AlwaysAnswersIT {
    private static String pick(Random random, String... options) {
        return options[random.nextInt(options.length)];
    }

    private static Site randomSite(Random random) {
        var parts = new ArrayList<>(List.of(PV, "timezone: " + pick(random, "UTC", "Asia/Kathmandu")));
        parts.add("dispatch: {reserve: " + pick(random, "0", "0.1", "1") + "}");
        parts.add(pick(
                random,
                "",
                BATTERY,
                BATTERY,
                BATTERY.replace("0.2", "1"),
                BATTERY.replace("50", "2").replace(": 1,", ": 0.8,")));
        parts.add(pick(random, "", "", line("outages: [18:10-23:50]"), line("max_export_kw: 9, export_price: 0.1")));
        parts.add(
                pick(random, "", "categories: [lights]", "categories: [lights, {id: pumps, value_of_lost_load: 0.3}]"));
        for (int i = random.nextInt(3); i > 0; i--) {
            parts.add("{id: g" + i + ", kind: genset, rated_kw: " + pick(random, "5", "20")
                    + ", min_load: " + pick(random, "0", "0.3", "1")
                    + ", min_run: " + pick(random, "0", "20min", "5h")
                    + ", min_rest: " + pick(random, "0", "7min", "3h")
                    + pick(random, "", ", on_hours: [18:05-19:00]", ", fuel: {price: 0}")
                    + pick(random, "", ", off_hours: [19:00-05:20]", ", quiet_hours: [00:00-24:00]")
                    + pick(random, "", "", ", tank: {capacity_l: 30, refill_days: [tue]}") + "}");
        }
        return site(parts.toArray(String[]::new));
    }

    private static Situation randomSituation(Random random, Site site) {
        Situation now = Situation.at(
                        START.plusMillis(random.nextInt(86_400_000)),
                        random.nextDouble(110),
                        random.nextInt(4) * 12,
                        random.nextInt(3) * 15)
                .withStep(Duration.parse(pick(random, "PT1S", "PT1S", "PT7M", "PT25M", "PT1H")));
        for (Genset genset : site.sources(Genset.class)) {
            Duration soFar = ofSeconds(random.nextInt(1 << random.nextInt(16)));
            now = random.nextBoolean() ? now.withRunning(genset.id(), soFar) : now.withResting(genset.id(), soFar);
            now = random.nextInt(5) == 0 ? now.withUnavailable(genset.id()) : now;
            now = genset.tank().isPresent() ? now.withFuel(genset.id(), random.nextDouble(30)) : now;
        }
        return random.nextBoolean() ? now.withShed(PUMPS, ofMinutes(random.nextInt(10))) : now;
    }

    static LongStream seeds() {
        return LongStream.range(0, 300);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void thereIsAPlanThatPassesTheCheckAndAReason(long seed) {
        var random = new Random(new Random(seed).nextLong());
        Site site = randomSite(random);
        Situation now = randomSituation(random, site);
        History history = random.nextBoolean()
                ? History.empty()
                : TestDays.history(
                        now.time(), time -> random.nextDouble(20), time -> random.nextDouble(40) * TestDays.sun(time));

        now = now.withRecent(history);

        for (Dispatcher dispatcher :
                List.of(Plan.make(site, history, now), Rules.cycleCharging(site), Rules.loadFollowing(site))) {
            Decision decision = dispatcher.decide(now);
            var step = new Plan.Step(
                    now.time(), now.step(), now.demandKw(), now.renewableKw(), now.storedKwh(), decision.dispatch());

            assertThat(decision.isFallback()).isFalse();
            assertThat(decision.served()).startsWith(LIGHTS);
            assertThat(decision.reason()).matches("\\w.*\\w").doesNotContain("  ");
            ScheduleCheck.check(site, now, List.of(step));
        }
    }
}
