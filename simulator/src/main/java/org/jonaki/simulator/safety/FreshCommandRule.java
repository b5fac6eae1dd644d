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
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.simulator.plant.Busbar;
import org.jonaki.simulator.plant.Premises;
import org.jonaki.simulator.plant.SimulatedContactor;
import org.jonaki.simulator.plant.SimulatedPlant;
import org.jonaki.simulator.rig.Rig;
import org.jonaki.simulator.safety.ActiveFaults.Impact;

/**
 * No stale, replayed or foreign command acts. Each change of a CPU's relays must be asked for by a lease that the
 * controller really sent to that CPU. The lease must have arrived, must not have expired by the true clock, and must be
 * no older than one already obeyed.
 *
 * <p>Without such a lease, relays may only close. Protection may open them while the supply is really disturbed.
 */
final class FreshCommandRule extends SafetyRule {
    private static final int MAX_REMEMBERED = 256;

    /** An agent acts on a reading up to this old. */
    private static final Duration READING_AGE = Duration.ofSeconds(3);

    private final Cpu cpu;
    private final Optional<SimulatedContactor> contactor;
    private final Premises premises;
    private final Map<Report.Ref, NetworkTime> reportSent = new LinkedHashMap<>();
    private final Deque<IssuedLease> issued = new ArrayDeque<>();
    private Set<Id> off = Set.of();
    private long switchings;
    private NetworkTime lastDisturbed = NetworkTime.LONG_AGO;
    private NetworkTime lastDisconnected = NetworkTime.LONG_AGO;
    private Optional<Id> boot = Optional.empty();

    /** Whether the first of {@link #issued} is known to have been obeyed. */
    private boolean firstWasObeyed;

    private static final class IssuedLease {
        final Lease.Ref ref;
        final Set<Id> off;
        final NetworkTime expires;
        /** A lost lease explains no switching, even if the agent's fallback happens to do the same. */
        boolean arrived;

        IssuedLease(Lease.Ref ref, Set<Id> off, NetworkTime expires) {
            this.ref = ref;
            this.off = off;
            this.expires = expires;
        }
    }

    FreshCommandRule(Cpu cpu, SimulatedPlant plant, ActiveFaults faults) {
        super(6, faults);
        this.contactor = plant.contactor(cpu.id());
        this.cpu = cpu;
        this.premises = plant.premises(cpu.id());
    }

    void sent(Report report, NetworkTime now) {
        if (!boot.equals(Optional.of(report.ref().boot()))) {
            boot = Optional.of(report.ref().boot());
            issued.clear();
            firstWasObeyed = false;
        }
        reportSent.put(report.ref(), now);
        if (reportSent.size() > MAX_REMEMBERED) {
            reportSent.remove(reportSent.keySet().iterator().next());
        }
    }

    void sent(Lease lease) {
        NetworkTime reportSentAt = reportSent.get(lease.answers());
        if (reportSentAt != null && boot.equals(Optional.of(lease.answers().boot()))) {
            Set<Id> shed = cpu.categories().stream()
                    .filter(category -> lease.terms().shed().contains(category)
                            || lease.terms().credit().barred().contains(category))
                    .collect(Collectors.toSet());
            issued.add(new IssuedLease(
                    lease.ref(), shed, reportSentAt.plus(lease.terms().validity())));
        }
        if (issued.size() > MAX_REMEMBERED) {
            issued.remove();
            firstWasObeyed = false;
        }
    }

    /** A renewal switches nothing, but once it has arrived no older lease may act. */
    void delivered(Lease lease) {
        for (IssuedLease candidate : issued) {
            if (candidate.ref.equals(lease.ref())) {
                candidate.arrived = true;
                if (candidate.off.equals(off)
                        && candidate.ref.epoch() == issued.element().ref.epoch()) {
                    markObeyed(candidate);
                }
                return;
            }
        }
    }

    @Override
    Optional<String> check(Rig rig) {
        NetworkTime now = rig.now();
        lastDisconnected = contactor.isPresent() && !contactor.get().isClosed() ? now : lastDisconnected;
        lastDisturbed = lastDisconnected.equals(now) || isDisturbed(premises.bus()) ? now : lastDisturbed;
        if (premises.switchings() == switchings) {
            return Optional.empty();
        }
        switchings = premises.switchings();
        exercised = true;
        Set<Id> before = off;
        off = cpu.categories().stream()
                .filter(category -> !premises.isCommandedOn(category))
                .collect(Collectors.toSet());
        Set<Id> opened = mayProtect(now) ? Set.of() : without(off, before);
        Set<Id> closed = now.isAtLeastAfter(READING_AGE, lastDisconnected) ? without(before, off) : Set.of();
        if (opened.isEmpty() && (closed.isEmpty() || mayBeInFallback(rig))) {
            return Optional.empty();
        }
        Optional<IssuedLease> cause = issued.stream()
                .filter(candidate -> candidate.arrived && now.isBefore(candidate.expires))
                .filter(candidate -> candidate.off.containsAll(opened) && Collections.disjoint(candidate.off, closed))
                .findFirst();
        cause.ifPresent(this::markObeyed);
        return cause.isPresent()
                ? Optional.empty()
                : Optional.of("the relays of " + cpu.id() + " went from " + new TreeSet<>(before) + " off to "
                        + new TreeSet<>(off) + " off, which no fresh lease asks for");
    }

    private boolean mayProtect(NetworkTime now) {
        return !now.isAtLeastAfter(READING_AGE, lastDisturbed)
                || faults.affected(Impact.SENSOR_FAULT, cpu.id(), READING_AGE, now);
    }

    private static boolean isDisturbed(Busbar bus) {
        double frequency = bus.frequencyHz() / bus.nominalHz();
        double voltage = bus.voltageV() / bus.nominalV();
        return frequency < 0.975 || frequency > 1.07 || voltage < 0.86 || voltage > 1.12;
    }

    private static Set<Id> without(Set<Id> all, Set<Id> some) {
        return all.stream().filter(id -> !some.contains(id)).collect(Collectors.toSet());
    }

    private boolean mayBeInFallback(Rig rig) {
        return !firstWasObeyed
                || issued.stream().anyMatch(candidate -> !rig.now().isBefore(candidate.expires));
    }

    private void markObeyed(IssuedLease lease) {
        while (!issued.element().equals(lease)) {
            issued.remove();
        }
        firstWasObeyed = true;
    }
}
