package org.jonaki.simulator.safety;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.Moment;
import org.jonaki.server.books.Books;
import org.jonaki.server.books.Verification;
import org.jonaki.simulator.rig.Accounting;
import org.jonaki.simulator.rig.Rig;
import org.jonaki.simulator.rig.Setup;

/** Every watt-hour that a household's meter has counted is billed once, and the books balance. */
final class BillingRule implements Rule {
    /** After this much calm, an interval that is as old must be in the books. */
    private static final Duration SETTLED = Duration.ofMinutes(10);

    private static final Duration LEAST_BETWEEN = Duration.ofMinutes(4);

    private final Site site;
    private final Setup setup;
    private final Troubles troubles;
    private Moment due = Moment.ZERO;
    private boolean tried;

    BillingRule(Site site, Setup setup, Troubles troubles) {
        this.site = site;
        this.setup = setup;
        this.troubles = troubles;
    }

    @Override
    public int number() {
        return 7;
    }

    @Override
    public boolean wasTried() {
        return tried;
    }

    /** Each look goes through all that has been metered, so they grow rarer as a run goes on. */
    @Override
    public Optional<String> judge(Rig rig) {
        Moment now = rig.now();
        if (now.isBefore(due) || rig.accounting().isEmpty()) {
            return Optional.empty();
        }
        due = now.plus(Collections.max(List.of(
                setup.pace().hurry(LEAST_BETWEEN, Duration.ZERO),
                now.since(Moment.ZERO).dividedBy(4))));
        return conclude(rig);
    }

    @Override
    public Optional<String> conclude(Rig rig) {
        try {
            return rig.accounting().isEmpty()
                    ? Optional.empty()
                    : complaint(rig.accounting().get(), rig.now());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Optional<String> complaint(Accounting accounting, Moment now) throws IOException {
        Books books = accounting.books(site.id());
        Verification found = Verification.of(books);
        var complaints = new ArrayList<>(found.problems());
        for (Cpu cpu : site.cpus().stream().filter(this::paysForItsUse).toList()) {
            int booked = books.meters()
                    .latest(cpu.id().text())
                    .map(last -> (int) last.interval().number())
                    .orElse(0);
            complaint(cpu.id(), found.soldWh().getOrDefault(cpu.id(), 0L), accounting.counts(cpu.id()), booked, now)
                    .ifPresent(complaints::add);
        }
        return complaints.stream().findFirst();
    }

    /** Under net metering a house with sources pays for a balance, which no one meter counts. */
    private boolean paysForItsUse(Cpu cpu) {
        boolean gross = !site.tariffs().isEmpty()
                && site.tariffs().stream()
                        .allMatch(tariff ->
                                tariff.generation().gross() && tariff.from().isEmpty());
        return !cpu.categories().isEmpty()
                && (gross || (cpu.sources().isEmpty() && cpu.contactor().isEmpty()));
    }

    private Optional<String> complaint(Id cpu, long billedWh, List<Accounting.Count> counts, int booked, Moment now) {
        Duration settled = setup.pace().hurry(SETTLED, Duration.ofMinutes(1));
        if (booked < counts.size()
                && !troubles.any(settled, now)
                && now.isAtLeast(settled, counts.get(booked).at())) {
            return Optional.of(
                    "interval " + (booked + 1) + " of " + cpu + " is not in the books, long after the last fault");
        }
        if (booked == 0) {
            return Optional.empty();
        }
        Accounting.Count last = counts.get(Math.min(booked, counts.size()) - 1);
        tried |= billedWh > 0;
        double excessWh = (double) billedWh - last.wh();
        return excessWh > last.stepWh() || (last.exact() && -excessWh > last.stepWh())
                ? Optional.of(cpu + " has been billed " + billedWh + " Wh, but its meter had counted "
                        + Math.round(last.wh()))
                : Optional.empty();
    }
}
