package org.jonaki.control.balance;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.control.balance.ExternalSupply.FrequencyLeader;
import org.jonaki.control.snapshot.SourceStatus;
import org.jonaki.model.site.Dispatchable;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;

/**
 * Moves droop set-points, to bring the frequency and the voltage back to nominal and to share the load. Each order is
 * the offset that a source reports plus a part of its error, so that nothing needs remembering, and a restart of either
 * end makes no bump.
 *
 * @param gensetKw the output wanted of each genset on load
 * @param inflowKw what the grids and ties are to bring in
 * @param syncTarget the far side of a breaker that is waiting to close in step
 */
public record SecondaryControl(
        PowerBalance balance,
        Map<Genset, Double> gensetKw,
        FrequencyLeader frequencyLeader,
        double inflowKw,
        Optional<Readings> syncTarget) {
    private static final double GAIN = 0.5;

    /** The smallest droops that sources have. A greater one only makes the sharing slower. */
    private static final double FREQUENCY_DROOP = 0.01;

    private static final double VOLTAGE_DROOP = 0.02;

    private static final SetPoint FREQUENCY = new SetPoint(Quantity.TRIM_HZ, 0.0002, 0.015);
    private static final SetPoint VOLTAGE = new SetPoint(Quantity.TRIM_V, 0.002, 0.05);

    /** A little fast, so that the phase angles come into step. */
    private static final double SLIP_HZ = 0.08;

    /** No droop goes this far, so the inverter does it on purpose: for curtailment, or for time-error correction. */
    private static final double DELIBERATE_SHIFT = 0.018;

    private static final double NEARLY_FULL_SOC = 0.9;

    public List<Order> orders() {
        List<SourceStatus<?>> onBus = Stream.<SourceStatus<?>>concat(
                        balance.storage().batteries().stream(),
                        balance.gensets().stream()
                                .filter(genset -> genset.kw().orElse(0) != 0 || gensetKw.containsKey(genset.source())))
                .toList();
        if (onBus.stream().noneMatch(SourceStatus::canBeTrimmed) || balance.isBlackout()) {
            return List.of();
        }
        Map<Id, Double> hertz = frequencyErrors(onBus);
        Map<Id, Double> volts =
                frequencyLeader == FrequencyLeader.OWN && onBus.stream().allMatch(SourceStatus::canBeTrimmed)
                        ? voltageErrors(onBus)
                        : Map.of();
        Site site = balance.site();
        var orders = new ArrayList<Order>();
        for (SourceStatus<?> source : onBus) {
            if (source.canBeTrimmed()) {
                orders.add(new Order.Trim(
                        source.id(),
                        FREQUENCY.nextOffset(source, hertz, site.frequencyHz()),
                        VOLTAGE.nextOffset(source, volts, site.voltageV())));
            }
        }
        return orders;
    }

    /** A battery beside a genset or a grid is steered by its limit, and has no error here. */
    private Map<Id, Double> frequencyErrors(List<SourceStatus<?>> onBus) {
        List<SourceStatus<?>> gensets = onBus.stream()
                .filter(source -> source.source() instanceof Dispatchable)
                .toList();
        List<SourceStatus<?>> steering = gensets.isEmpty() && frequencyLeader != FrequencyLeader.GRID ? onBus : gensets;
        if (!steering.stream()
                .allMatch(source ->
                        source.canBeTrimmed() && (gensets.isEmpty() || gensetKw.containsKey(source.source())))) {
            return Map.of();
        }
        double outputKw = SourceStatus.totalKw(steering).orElse(0);
        double totalKw = switch (frequencyLeader) {
            case OWN -> outputKw;
            case NEIGHBOUR -> outputKw + balance.topology().inflowKw() - inflowKw;
            case GRID -> wantedOfGensetsKw();
        };
        Map<Id, Double> wantedKw = gensets.isEmpty() ? balance.storage().split(totalKw) : splitAmongGensets(totalKw);
        double commonHz = frequencyLeader == FrequencyLeader.OWN ? commonErrorHz() : 0;
        double droopHz = FREQUENCY_DROOP * balance.site().frequencyHz();
        return errorOfEach(steering, source -> {
            double shortKw =
                    wantedKw.getOrDefault(source.id(), 0.0) - source.kw().orElse(0);
            return commonHz + droopHz * shortKw / source.ratedKw();
        });
    }

    private Map<Id, Double> splitAmongGensets(double totalKw) {
        double wantedKw = wantedOfGensetsKw();
        return gensetKw.entrySet().stream()
                .collect(Collectors.toMap(
                        entry -> entry.getKey().id(),
                        entry -> totalKw * (wantedKw > 0 ? entry.getValue() / wantedKw : 1.0 / gensetKw.size())));
    }

    private double wantedOfGensetsKw() {
        return gensetKw.values().stream().mapToDouble(Double::doubleValue).sum();
    }

    private double commonErrorHz() {
        double nominalHz = balance.site().frequencyHz();
        double hertz = balance.measured(Quantity.FREQUENCY_HZ).orElse(nominalHz);
        OptionalDouble targetHz =
                syncTarget.map(farSide -> farSide.valid(Quantity.FREQUENCY_HZ)).orElse(OptionalDouble.empty());
        if (targetHz.isPresent()) {
            return targetHz.getAsDouble() + SLIP_HZ - hertz;
        }
        double deviation = hertz / nominalHz - 1;
        boolean pushedUp =
                deviation > FREQUENCY_DROOP && balance.storage().soc().orElse(0) > NEARLY_FULL_SOC;
        // The part that comes of earlier trimming is ours to undo.
        double untrimmedDeviation =
                deviation - balance.measured(Quantity.TRIM_HZ).orElse(0) / nominalHz;
        boolean onPurpose = gensetKw.isEmpty() && (pushedUp || Math.abs(untrimmedDeviation) > DELIBERATE_SHIFT);
        return onPurpose || !balance.site().control().restoreFrequency() ? 0 : nominalHz - hertz;
    }

    private Map<Id, Double> voltageErrors(List<SourceStatus<?>> onBus) {
        double nominalV = balance.site().voltageV();
        double targetV = syncTarget
                .map(farSide -> farSide.valid(Quantity.VOLTAGE_V).orElse(nominalV))
                .orElse(nominalV);
        double commonV = targetV - balance.measured(Quantity.VOLTAGE_V).orElse(targetV);
        double meanShare = onBus.stream().mapToDouble(SecondaryControl::kvar).sum()
                / onBus.stream().mapToDouble(SourceStatus::ratedKw).sum();
        return errorOfEach(onBus, source -> {
            double shortShare = meanShare - kvar(source) / source.ratedKw();
            return commonV + (Double.isNaN(meanShare) ? 0 : VOLTAGE_DROOP * nominalV * shortShare);
        });
    }

    private static Map<Id, Double> errorOfEach(List<SourceStatus<?>> sources, Function<SourceStatus<?>, Double> error) {
        return sources.stream().collect(Collectors.toMap(SourceStatus::id, error));
    }

    private static double kvar(SourceStatus<?> source) {
        return source.readings().valid(Quantity.REACTIVE_VAR).orElse(Double.NaN) / 1000;
    }

    /** As shares of nominal: the error that is left alone, and the furthest that the set-point is moved. */
    private record SetPoint(Quantity offset, double deadband, double maxOffset) {
        /** With no error to go by, it returns to its centre. */
        double nextOffset(SourceStatus<?> source, Map<Id, Double> errors, double nominal) {
            Double error = errors.get(source.id());
            if (error == null) {
                return 0;
            }
            double step = Math.abs(error) > deadband * nominal ? GAIN * error : 0;
            double wanted = source.readings().valid(offset).orElse(0) + step;
            double max = maxOffset * nominal;
            return Math.rint(Math.max(-max, Math.min(max, wanted)) * 1000) / 1000 + 0.0;
        }
    }
}
