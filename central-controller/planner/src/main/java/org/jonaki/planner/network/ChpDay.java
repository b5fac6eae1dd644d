package org.jonaki.planner.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jonaki.model.site.Chp;
import org.jonaki.planner.study.StudyFields;

/** Runs combined heat and power on a network through the one day that stands for the year. Immutable. */
@SuppressWarnings("ArrayRecordComponent") // never compared
record ChpDay(
        BusNetwork network,
        double[] loadShare,
        double[] heatKw,
        Chp.Track track,
        double heatPerKwh,
        double storeEfficiency) {
    /** Generators cover the losses too, which change as they do. Each pass leaves a few hundredths of the error. */
    private static final int LOSS_PASSES = 3;

    /**
     * One hour. Export is negative.
     *
     * @param heatKw what was sold
     */
    record Hour(double loadKw, double generatedKw, double heatKw, double utilityKw, NewtonRaphsonLoadFlow flow) {}

    record Outcome(List<Hour> hours, DailyStorage store) {

        double yearly(ToDoubleFunction<Hour> kw) {
            return 365 * hours.stream().mapToDouble(kw).sum();
        }
    }

    /** The store is at the generators, and all of them carry the same share of their rating. Empty if the network collapses. */
    Optional<Outcome> run(double[] ratedKwByBus) {
        double ratedKw = Arrays.stream(ratedKwByBus).sum();
        var solved = new HashMap<List<Double>, Optional<NewtonRaphsonLoadFlow>>();
        var lossKw = new double[StudyFields.DAY_H];
        Optional<Outcome> outcome = Optional.empty();
        for (int pass = 0; pass < LOSS_PASSES; pass++) {
            double[] wantedKw = hourly(hour -> loadShare[hour] * network.loadKw() + lossKw[hour]);
            boolean electric = track == Chp.Track.ELECTRIC;
            double[] generatedKw =
                    hourly(hour -> Math.min(ratedKw, electric ? wantedKw[hour] : heatKw[hour] / heatPerKwh));
            DailyStorage store = DailyStorage.shifting(
                    hourly(hour -> electric
                            ? generatedKw[hour] * heatPerKwh - heatKw[hour]
                            : generatedKw[hour] - wantedKw[hour]),
                    storeEfficiency);
            var hours = new ArrayList<Hour>();
            for (int hour = 0; hour < StudyFields.DAY_H; hour++) {
                double fedKw = generatedKw[hour] + (electric ? 0 : store.givenKw()[hour]);
                Optional<NewtonRaphsonLoadFlow> flow = solved.computeIfAbsent(
                        List.of(loadShare[hour], ratedKw == 0 ? 0 : fedKw / ratedKw),
                        key -> solve(key.get(0), ratedKwByBus, key.get(1)));
                if (flow.isEmpty()) {
                    return Optional.empty();
                }
                lossKw[hour] = flow.get().lossKw();
                double loadKw = loadShare[hour] * network.loadKw();
                double madeHeatKw =
                        generatedKw[hour] * heatPerKwh + (electric ? Math.max(0, store.givenKw()[hour]) : 0);
                double soldHeatKw = Math.min(heatKw[hour], madeHeatKw);
                hours.add(new Hour(loadKw, generatedKw[hour], soldHeatKw, loadKw + lossKw[hour] - fedKw, flow.get()));
            }
            outcome = Optional.of(new Outcome(hours, store));
        }
        return outcome;
    }

    /** Generators keep the power factor of the whole load. */
    private Optional<NewtonRaphsonLoadFlow> solve(double share, double[] ratedKwByBus, double output) {
        double[] generatedKw =
                Arrays.stream(ratedKwByBus).map(kw -> kw * output).toArray();
        return NewtonRaphsonLoadFlow.solve(network, share, generatedKw, network.loadKvar() / network.loadKw());
    }

    private static double[] hourly(IntToDoubleFunction kw) {
        return IntStream.range(0, StudyFields.DAY_H).mapToDouble(kw).toArray();
    }
}
