package org.jonaki.simulator.safety;

import java.time.Duration;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Predicate;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Hours;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.time.Moment;
import org.jonaki.simulator.plant.Settlement;
import org.jonaki.simulator.rig.Rig;
import org.jonaki.simulator.rig.Setup;

/** Once faults end, every CPU is under lease again within a stated time, and served if the gensets can carry it. */
final class RecoveryRule implements Rule {
    private static final Duration WITHIN = Duration.ofMinutes(15);

    /** Leaves room for cold-load pick-up. */
    private static final double AMPLE = 1.5;

    private static final Duration LEAST_NETWORK_TIME = Duration.ofSeconds(60);
    private static final Duration EVERY = Duration.ofSeconds(1);

    private final Settlement village;
    private final Troubles troubles;
    private final Duration within;
    private final double ampleForKw;
    private boolean tried;
    private Moment lastShort = Moment.ZERO;
    private Moment judged = Moment.LONG_AGO;

    RecoveryRule(Settlement village, Setup setup, Troubles troubles) {
        this.village = village;
        this.troubles = troubles;
        Site site = village.site().withoutBackups();
        Duration steps =
                site.control().restoreStep().multipliedBy(site.categories().size());
        Duration rest = site.sources(Genset.class).stream()
                .map(Genset::minRest)
                .max(Comparator.naturalOrder())
                .orElse(Duration.ZERO);
        within = setup.pace().hurry(WITHIN.plus(steps).plus(rest), LEAST_NETWORK_TIME);
        boolean shedsToSaveMoney = site.categories().stream()
                .anyMatch(category -> category.lostLoadPerKwh().isPresent());
        ampleForKw = site.sources(Genset.class).stream()
                        .filter(genset -> !shedsToSaveMoney
                                && genset.tank().isEmpty()
                                && genset.timetable().off().equals(Hours.NEVER))
                        .mapToDouble(Genset::ratedKw)
                        .sum()
                / AMPLE;
    }

    @Override
    public int number() {
        return 8;
    }

    @Override
    public boolean wasTried() {
        return tried;
    }

    @Override
    public Optional<String> judge(Rig rig) {
        Moment now = rig.now();
        if (!now.isAtLeast(EVERY, judged)) {
            return Optional.empty();
        }
        judged = now;
        lastShort = village.demandKw() >= ampleForKw ? now : lastShort;
        if (troubles.any(within, now) || !now.isAtLeast(within, Moment.ZERO)) {
            return Optional.empty();
        }
        tried = true;
        Predicate<Cpu> relieved = Reliefs.in(village.site(), rig, troubles);
        for (Cpu cpu : village.site().cpus()) {
            if (!rig.isLeased(cpu.id())) {
                return Optional.of(cpu.id() + " is without a lease, long after the last fault");
            }
            if (now.isAtLeast(within, lastShort)
                    && !relieved.test(cpu)
                    && !(rig.plant().isJoined(cpu.id())
                            && rig.plant().premises(cpu.id()).isFullyServed())) {
                return Optional.of(
                        cpu.id() + " is not fully served, long after the last fault and with gensets to spare");
            }
        }
        return Optional.empty();
    }
}
