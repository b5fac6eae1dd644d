package org.jonaki.simulator.safety;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Predicate;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Dispatchable;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Hours;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.simulator.plant.SimulatedMicrogrid;
import org.jonaki.simulator.rig.AgentWiring;
import org.jonaki.simulator.rig.Rig;
import org.jonaki.simulator.rig.SimulationSetup;

/** Once faults end, every CPU is under lease again within a stated time, and served if the gensets can carry it. */
final class RecoveryRule extends SafetyRule {
    private static final Duration WITHIN = Duration.ofMinutes(15);

    /** Leaves room for cold-load pick-up. */
    private static final double RESERVE_RATIO = 1.5;

    private static final Duration MIN_NETWORK_TIME = Duration.ofSeconds(60);
    private static final Duration CHECK_INTERVAL = Duration.ofSeconds(1);

    private final SimulatedMicrogrid microgrid;
    private final Duration within;
    private final double firmCapacityKw;
    private NetworkTime lastShortage = NetworkTime.ZERO;
    private NetworkTime lastCheck = NetworkTime.LONG_AGO;

    RecoveryRule(SimulatedMicrogrid microgrid, SimulationSetup setup, ActiveFaults faults) {
        super(8, faults);
        this.microgrid = microgrid;
        Site site = microgrid.site().withoutBackups();
        Duration steps =
                site.control().restoreStep().multipliedBy(site.categories().size());
        Duration rest = AgentWiring.longest(site, Dispatchable::minRest);
        within = setup.timeScale().toRealTime(WITHIN.plus(steps).plus(rest), MIN_NETWORK_TIME);
        boolean shedsToSaveMoney = site.categories().stream()
                .anyMatch(category -> category.lostLoadPerKwh().isPresent());
        firmCapacityKw = site.gensets().stream()
                        .filter(genset -> !shedsToSaveMoney
                                && genset.tank().isEmpty()
                                && genset.timetable().off().equals(Hours.NEVER))
                        .mapToDouble(Genset::ratedKw)
                        .sum()
                / RESERVE_RATIO;
    }

    @Override
    Optional<String> check(Rig rig) {
        NetworkTime now = rig.now();
        if (!now.isAtLeastAfter(CHECK_INTERVAL, lastCheck)) {
            return Optional.empty();
        }
        lastCheck = now;
        lastShortage = microgrid.demandKw() >= firmCapacityKw ? now : lastShortage;
        if (faults.anyWithin(within, now) || !now.isAtLeastAfter(within, NetworkTime.ZERO)) {
            return Optional.empty();
        }
        exercised = true;
        Predicate<Cpu> relieved = shedForAFeeder(microgrid.site(), rig);
        for (Cpu cpu : microgrid.site().cpus()) {
            if (!rig.isLeased(cpu.id())) {
                return Optional.of(cpu.id() + " is without a lease, long after the last fault");
            }
            boolean served = rig.plant().isConnected(cpu.id())
                    && rig.plant().premises(cpu.id()).isFullyServed();
            if (!served && now.isAtLeastAfter(within, lastShortage) && !relieved.test(cpu)) {
                return Optional.of(
                        cpu.id() + " is not fully served, long after the last fault and with gensets to spare");
            }
        }
        return Optional.empty();
    }
}
