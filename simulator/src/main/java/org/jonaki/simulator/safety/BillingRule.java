package org.jonaki.simulator.safety;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jonaki.billing.BillingDatabase;
import org.jonaki.billing.BillingVerification;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.simulator.rig.BillingProbe;
import org.jonaki.simulator.rig.Rig;
import org.jonaki.simulator.rig.SimulationSetup;

/** Every watt-hour that a household's meter has counted is billed once, and the ledger balances. */
final class BillingRule extends SafetyRule {
    /** Once there has been no fault for this long, an interval of this age must have been billed. */
    private static final Duration BOOKED_WITHIN = Duration.ofMinutes(10);

    private static final Duration MIN_CHECK_INTERVAL = Duration.ofMinutes(4);

    private final Site site;
    private final SimulationSetup setup;
    private NetworkTime nextCheck = NetworkTime.ZERO;

    BillingRule(Site site, SimulationSetup setup, ActiveFaults faults) {
        super(7, faults);
        this.site = site;
        this.setup = setup;
    }

    /** Each check reads all that has been metered, so checks grow rarer as a run goes on. */
    @Override
    Optional<String> check(Rig rig) {
        NetworkTime now = rig.now();
        if (now.isBefore(nextCheck) || rig.billingProbe().isEmpty()) {
            return Optional.empty();
        }
        nextCheck = now.plus(Collections.max(List.of(
                setup.timeScale().toRealTime(MIN_CHECK_INTERVAL, Duration.ZERO),
                now.since(NetworkTime.ZERO).dividedBy(4))));
        return checkAtEnd(rig);
    }

    @Override
    Optional<String> checkAtEnd(Rig rig) {
        try {
            Optional<BillingProbe> probe = rig.billingProbe();
            return probe.isEmpty() ? Optional.empty() : findViolation(probe.get(), rig.now());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Optional<String> findViolation(BillingProbe probe, NetworkTime now) throws IOException {
        BillingDatabase database = probe.database(site.id());
        BillingVerification verification = BillingVerification.of(database);
        var violations = new ArrayList<>(verification.problems());
        for (Cpu cpu : site.cpus().stream().filter(this::isBilledByItsMeter).toList()) {
            int booked = database.meters()
                    .latest(cpu.id().text())
                    .map(last -> (int) last.interval().number())
                    .orElse(0);
            long billedWh = verification.soldWh().getOrDefault(cpu.id(), 0L);
            findViolation(cpu.id(), billedWh, probe.counts(cpu.id()), booked, now)
                    .ifPresent(violations::add);
        }
        return violations.stream().findFirst();
    }

    /** Under net metering a house with sources pays for a balance, which no one meter counts. */
    private boolean isBilledByItsMeter(Cpu cpu) {
        boolean gross = !site.tariffs().isEmpty()
                && site.tariffs().stream()
                        .allMatch(tariff ->
                                tariff.generation().gross() && tariff.from().isEmpty());
        return !cpu.categories().isEmpty()
                && (gross || (cpu.sources().isEmpty() && cpu.contactor().isEmpty()));
    }

    private Optional<String> findViolation(
            Id cpu, long billedWh, List<BillingProbe.MeterCount> counts, int booked, NetworkTime now) {
        Duration bookedWithin = setup.timeScale().toRealTime(BOOKED_WITHIN, Duration.ofMinutes(1));
        if (booked < counts.size()
                && !faults.anyWithin(bookedWithin, now)
                && now.isAtLeastAfter(bookedWithin, counts.get(booked).at())) {
            return Optional.of(
                    "interval " + (booked + 1) + " of " + cpu + " is not in the books, long after the last fault");
        }
        if (booked == 0) {
            return Optional.empty();
        }
        BillingProbe.MeterCount last = counts.get(Math.min(booked, counts.size()) - 1);
        exercised |= billedWh > 0;
        double excessWh = (double) billedWh - last.wh();
        return excessWh > last.toleranceWh() || (last.exact() && -excessWh > last.toleranceWh())
                ? Optional.of(cpu + " has been billed " + billedWh + " Wh, but its meter had counted "
                        + Math.round(last.wh()))
                : Optional.empty();
    }
}
