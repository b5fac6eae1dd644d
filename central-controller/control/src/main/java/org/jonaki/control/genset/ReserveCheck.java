package org.jonaki.control.genset;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jonaki.control.balance.BatteryPool;
import org.jonaki.control.balance.ExternalSupply;
import org.jonaki.control.balance.PowerBalance;
import org.jonaki.control.time.TimeScale;
import org.jonaki.protocol.text.CodedText;
import org.jonaki.protocol.time.PlantTime;

/**
 * Decides last how many gensets run. Dispatch works with costs and with steps of many minutes. This asks only
 * whether the next few minutes are covered, and adds gensets until they are.
 *
 * @param aboutToShedKw drawn by the loads that dispatch is about to shed
 */
public record ReserveCheck(
        PowerBalance balance,
        double aboutToShedKw,
        ExternalSupply external,
        Duration rideThrough,
        TimeScale timeScale) {
    /** The battery must hold out for a start, with time to spare. */
    private static final Duration START_LEAD_TIME = Duration.ofMinutes(3);

    /** A running genset is stopped only with this much to spare, or it would be wanted again at once. */
    private static final double STOP_MARGIN = 1.15;

    /**
     * Returns the commitment with any gensets added that it lacks.
     *
     * @param toRestoreKw the power that it would take to bring back the next shed category; zero if none waits
     */
    public UnitCommitment check(UnitCommitment proposed, GensetGroup gensets, double toRestoreKw, PlantTime now) {
        List<GensetSequence> available = gensets.all().stream()
                .filter(one -> one.isAvailable(now))
                .sorted(Comparator.comparing(GensetSequence::phase).reversed())
                .toList();
        UnitCommitment checked = proposed.restrictTo(
                available.stream().map(GensetSequence::genset).toList());
        for (GensetSequence next : available) {
            if (!checked.has(next.genset())) {
                Optional<CodedText> need = reasonToRun(next, coverKw(next, checked, available), toRestoreKw);
                if (need.isPresent()) {
                    checked = checked.with(next.genset(), next.genset().ratedKw(), need.get());
                }
            }
        }
        return checked;
    }

    /** One that carries load is stopped only for others that already do, so that a change of gensets leaves no gap. */
    private static double coverKw(GensetSequence candidate, UnitCommitment others, List<GensetSequence> available) {
        return available.stream()
                .filter(one -> others.has(one.genset()) && (one.isFirm() || !candidate.isFirm()))
                .mapToDouble(one -> one.genset().ratedKw())
                .sum();
    }

    private Optional<CodedText> reasonToRun(GensetSequence candidate, double othersKw, double toRestoreKw) {
        BatteryPool storage = balance.storage();
        double netKw = balance.netKw() - aboutToShedKw - external.firmKw() + external.promisedKw();
        Duration leadTime = START_LEAD_TIME.plus(timeScale.reactionTime());
        boolean running = !candidate.isResting();
        double uncoveredKw = netKw + (running ? STOP_MARGIN - 1 : 0) * Math.max(0, netKw) - othersKw;
        Duration gap = running ? candidate.genset().minRest().plus(leadTime.multipliedBy(2)) : leadTime;
        if (othersKw == 0 && ((storage.batteries().isEmpty() && external.firmKw() <= 0) || balance.isBlackout())) {
            return Optional.of(CodedText.of("reason.no-battery"));
        }
        if (uncoveredKw > storage.peakKw()) {
            return Optional.of(CodedText.of("reason.more-than-others"));
        }
        if (uncoveredKw + balance.site().dispatch().reserve() * balance.demandKw() > storage.peakKw()) {
            return Optional.of(CodedText.of("reason.little-reserve"));
        }
        if (uncoveredKw > storage.sustainableKw(gap)) {
            return Optional.of(CodedText.of("reason.near-floor"));
        }
        if (toRestoreKw > 0 && uncoveredKw + toRestoreKw > storage.sustainableKw(rideThrough)) {
            return Optional.of(CodedText.of("reason.loads-waiting"));
        }
        return Optional.empty();
    }
}
