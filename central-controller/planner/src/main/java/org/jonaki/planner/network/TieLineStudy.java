package org.jonaki.planner.network;

import static org.jonaki.chart.SvgChart.Style.LINES;

import java.util.List;
import java.util.function.DoubleConsumer;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BisectionSolver;
import org.hipparchus.complex.Complex;
import org.jonaki.input.Range;
import org.jonaki.input.YamlSection;
import org.jonaki.planner.result.NamedValues;
import org.jonaki.planner.result.StudyResult;
import org.jonaki.planner.result.ValueFormat;
import org.jonaki.planner.search.SearchAxis;
import org.jonaki.planner.study.StudyCalculation;

/** The voltage at the far end of a two-wire line whose load is a fixed impedance, and the longest line that will do. */
public final class TieLineStudy implements StudyCalculation {
    private static final double MAX_LENGTH_M = 50_000;
    private static final double ALUMINIUM_OHM_M = 28.2e-9;
    private static final double PERMITTIVITY_F_PER_M = 8.854e-12;

    private final double voltageV;
    private final double maxDrop;
    private final Complex loadSiemens;
    private final Complex lineOhmPerM;
    private final Complex lineSiemensPerM;
    private final SearchAxis lengthsM;

    public TieLineStudy(YamlSection study) {
        study.allow("""
                voltage_v, frequency_hz, load_kw, power_factor, radius_mm, spacing_mm, loop_ohm_per_km, length_m,
                max_drop""");
        voltageV = study.number("voltage_v", Range.between(12, 36_000), 230);
        maxDrop = study.number("max_drop", Range.between(0.001, 0.9), 0.05);
        double powerFactor = study.number("power_factor", Range.between(0.1, 1), 0.8);
        double loadVa = 1000 * study.required("load_kw").number(Range.between(0.001, 1e6)) / powerFactor;
        loadSiemens = new Complex(powerFactor, -Math.sqrt(1 - powerFactor * powerFactor))
                .multiply(loadVa / (voltageV * voltageV));

        double radiusMm = study.required("radius_mm").number(Range.between(0.3, 100));
        double logSpacingRatio =
                Math.log(study.required("spacing_mm").number(Range.between(2 * radiusMm, 20_000)) / radiusMm);
        double radiansPerS = 2 * Math.PI * study.number("frequency_hz", Range.between(45, 65), 50);
        double aluminiumOhmPerKm = 2 * 1000 * ALUMINIUM_OHM_M / (Math.PI * radiusMm * radiusMm * 1e-6);
        lineOhmPerM = new Complex(
                study.number("loop_ohm_per_km", Range.between(0.001, 1000), aluminiumOhmPerKm) / 1000,
                radiansPerS * 1e-7 * (1 + 4 * logSpacingRatio));
        lineSiemensPerM = new Complex(0, radiansPerS * Math.PI * PERMITTIVITY_F_PER_M / logSpacingRatio);
        lengthsM = study.optional("length_m")
                .map(field -> SearchAxis.read("", field, Range.between(0, MAX_LENGTH_M)))
                .orElse(SearchAxis.stepping("", 100, 1000, 100));
    }

    @Override
    public StudyResult run(DoubleConsumer progress) {
        List<NamedValues> lengths = lengthsM.values().stream()
                .map(lengthM -> NamedValues.of("length_m", lengthM)
                        .and("far_end_v", farEndV(lengthM))
                        .and("drop_share", 1 - farEndV(lengthM) / voltageV))
                .toList();
        UnivariateFunction spareV = lengthM -> farEndV(lengthM) - (1 - maxDrop) * voltageV;
        double longestM = spareV.value(MAX_LENGTH_M) >= 0
                ? MAX_LENGTH_M
                : new BisectionSolver(1e-6).solve(200, spareV, 0, MAX_LENGTH_M);
        String verdict = "Within a drop of " + Range.plain(100 * maxDrop) + " %, the line may be "
                + ValueFormat.number(Math.floor(longestM)) + " m long"
                + (longestM < MAX_LENGTH_M ? "." : " or more.");
        NamedValues figures = NamedValues.of("longest_m", longestM)
                .and("loop_ohm_per_km", 1000 * lineOhmPerM.getReal())
                .and("reactance_ohm_per_km", 1000 * lineOhmPerM.getImaginary());
        return new StudyResult(verdict, true, figures)
                .withTable("lengths", "The far end", lengths)
                .withTableChart(LINES, "length_m", "far_end_v");
    }

    /** The line's capacitance is taken to be all at the far end, beside the load. */
    private double farEndV(double lengthM) {
        Complex farEndSiemens = loadSiemens.add(lineSiemensPerM.multiply(lengthM));
        return voltageV
                / lineOhmPerM.multiply(lengthM).multiply(farEndSiemens).add(1).norm();
    }
}
