package org.jonaki.control.snapshot;

import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * The site's power, as measured at its sources. A figure is empty if no source reports it. Power towards the village
 * is positive.
 *
 * @param fullyMeasured whether every battery, grid and tie reports its power
 * @param demandKw what the village draws, losses included
 * @param netKw the demand less what renewables give
 * @param externalInflowKw {@code importKw}, with 0 for what is unknown
 * @param batterySoc of the usable batteries together
 * @param busVoltageV the highest that CPUs with breakers measure on the main bus
 * @param batteryPeakKw the discharge ratings of the usable batteries
 * @param spareKw the generation that the village can lose without noticing
 */
public record PowerFigures(
        boolean blackout,
        boolean fullyMeasured,
        double demandKw,
        double netKw,
        double externalInflowKw,
        OptionalDouble renewableKw,
        OptionalDouble batteryKw,
        OptionalDouble gensetKw,
        OptionalDouble importKw,
        OptionalDouble batterySoc,
        OptionalDouble sourceFrequencyHz,
        OptionalDouble voltageV,
        OptionalDouble busVoltageV,
        double batteryPeakKw,
        double spareKw) {
    /** What the village's own sources give together. A charging battery counts against them. */
    public OptionalDouble generationKw() {
        return Stream.of(renewableKw, batteryKw, gensetKw)
                .flatMapToDouble(OptionalDouble::stream)
                .reduce(Double::sum);
    }
}
