package org.jonaki.simulator.safety;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jonaki.model.site.Cpu;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.Moment;
import org.jonaki.simulator.plant.Bus;
import org.jonaki.simulator.plant.MainContactor;
import org.jonaki.simulator.plant.Plant;
import org.jonaki.simulator.plant.Premises;
import org.jonaki.simulator.rig.Rig;

/**
 * No stale, replayed or foreign command acts. Each change at a CPU's pins must be what a lease asks for that the
 * controller really issued to that CPU, that reached it, that has time left by the true clock, and that is no older than one already
 * obeyed. Without such a lease, relays may only close. Protection may open them
 * while the supply is truly in trouble.
 */
final class FreshCommandRule implements Rule {
    private static final int REMEMBERED = 256;

    /** An agent acts on a reading up to this old. */
    private static final Duration READING_AGE = Duration.ofSeconds(3);

    private final Cpu cpu;
    private final Troubles troubles;
    private final Optional<MainContactor> contactor;
    private final Premises premises;
    private final Map<Report.Ref, Moment> reportSent = new LinkedHashMap<>();
    private final Deque<Issued> issued = new ArrayDeque<>();
    private Set<Id> off = Set.of();
    private long switchings;
    private Moment disturbed = Moment.LONG_AGO;
    private Moment apart = Moment.LONG_AGO;
    private Optional<Id> boot = Optional.empty();

    /** Whether the first of {@link #issued} is known to have been obeyed. */
    private boolean bound;

    private static final class Issued {
        final Lease.Ref ref;
        final Set<Id> off;
        final Moment lapses;
        /** One that was lost explains nothing, though an agent alone may happen to do as it asks. */
        boolean arrived;

        Issued(Lease.Ref ref, Set<Id> off, Moment lapses) {
            this.ref = ref;
            this.off = off;
            this.lapses = lapses;
        }
    }

    FreshCommandRule(Cpu cpu, Plant plant, Troubles troubles) {
        this.troubles = troubles;
        this.contactor = plant.contactor(cpu.id());
        this.cpu = cpu;
        this.premises = plant.premises(cpu.id());
    }

    void sent(Report report, Moment now) {
        if (!boot.equals(Optional.of(report.ref().boot()))) {
            boot = Optional.of(report.ref().boot());
            issued.clear();
            bound = false;
        }
        reportSent.put(report.ref(), now);
        if (reportSent.size() > REMEMBERED) {
            reportSent.remove(reportSent.keySet().iterator().next());
        }
    }

    void sent(Lease lease) {
        Moment asked = reportSent.get(lease.answers());
        if (asked != null && boot.equals(Optional.of(lease.answers().boot()))) {
            Set<Id> shed = cpu.categories().stream()
                    .filter(category -> lease.terms().shed().contains(category)
                            || lease.terms().credit().barred().contains(category))
                    .collect(Collectors.toSet());
            issued.add(new Issued(lease.ref(), shed, asked.plus(lease.terms().validity())));
        }
        if (issued.size() > REMEMBERED) {
            issued.remove();
            bound = false;
        }
    }

    /** A renewal changes no pin, but from then on nothing older may. */
    void delivered(Lease lease) {
        issued.stream().filter(one -> one.ref.equals(lease.ref())).findFirst().ifPresent(one -> {
            one.arrived = true;
            if (one.off.equals(off) && one.ref.epoch() == issued.element().ref.epoch()) {
                obeyed(one);
            }
        });
    }

    @Override
    public int number() {
        return 6;
    }

    @Override
    public boolean wasTried() {
        return switchings > 0;
    }

    @Override
    public Optional<String> judge(Rig rig) {
        Moment now = rig.now();
        apart = contactor.isPresent() && !contactor.get().isClosed() ? now : apart;
        disturbed = apart.equals(now) || isDisturbed(premises.bus()) ? now : disturbed;
        if (premises.switchings() == switchings) {
            return Optional.empty();
        }
        switchings = premises.switchings();
        Set<Id> before = off;
        off = cpu.categories().stream()
                .filter(category -> !premises.isCommandedOn(category))
                .collect(Collectors.toSet());
        Set<Id> opened = mayProtect(now) ? Set.of() : without(off, before);
        Set<Id> closed = now.isAtLeast(READING_AGE, apart) ? without(before, off) : Set.of();
        if (opened.isEmpty() && (closed.isEmpty() || mayBeAlone(rig))) {
            return Optional.empty();
        }
        Optional<Issued> cause = issued.stream()
                .filter(one -> one.arrived && now.isBefore(one.lapses))
                .filter(one -> one.off.containsAll(opened) && Collections.disjoint(one.off, closed))
                .findFirst();
        cause.ifPresent(this::obeyed);
        return cause.isPresent()
                ? Optional.empty()
                : Optional.of("the relays of " + cpu.id() + " went from " + new TreeSet<>(before) + " off to "
                        + new TreeSet<>(off) + " off, which no fresh lease asks for");
    }

    private boolean mayProtect(Moment now) {
        return !now.isAtLeast(READING_AGE, disturbed)
                || troubles.touched(Troubles.Kind.SIGHT, cpu.id(), READING_AGE, now);
    }

    private static boolean isDisturbed(Bus bus) {
        double frequency = bus.frequencyHz() / bus.nominalHz();
        double voltage = bus.voltageV() / bus.nominalV();
        return frequency < 0.975 || frequency > 1.07 || voltage < 0.86 || voltage > 1.12;
    }

    private static Set<Id> without(Set<Id> all, Set<Id> some) {
        return all.stream().filter(id -> !some.contains(id)).collect(Collectors.toSet());
    }

    private boolean mayBeAlone(Rig rig) {
        return !bound || issued.stream().anyMatch(one -> !rig.now().isBefore(one.lapses));
    }

    private void obeyed(Issued lease) {
        while (!issued.element().equals(lease)) {
            issued.remove();
        }
        bound = true;
    }
}
