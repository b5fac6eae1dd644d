package org.jonaki.optimizer;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jonaki.model.site.Site;
import org.jonaki.optimizer.plant.MeritOrder;
import org.jonaki.optimizer.valuefunction.MarkovStage;
import org.jonaki.optimizer.valuefunction.NetLoadQuantiles;

/** The net loads that each stage of a plan may bring: a sample from each past day, and made-up ones while those are few. */
final class NetLoadForecast {
    private static final int DAYS = 33;
    /** With fewer samples than this, a stage gets a harder and an easier day beside them. */
    private static final int MIN_SAMPLES = 3;

    private static final List<Variation> VARIATIONS =
            List.of(new Variation(1.2, 0.5), new Variation(1, 1), new Variation(0.8, 1.5));
    private static final double VARIATION_WEIGHT = 0.5;
    /** A few weeks show less than all that can happen. */
    private static final double SPREAD_FACTOR = 1.1;

    private record Variation(double demand, double renewables) {}

    /**
     * One stage's means, and its samples, with NaN for each that is missing.
     *
     * @param fromHistory how many of the samples are from history
     */
    @SuppressWarnings("ArrayRecordComponent") // never changed or compared
    private record Samples(
            double demandKw,
            double renewableKw,
            double[] demandsKw,
            double[] renewablesKw,
            double[] netKw,
            int fromHistory) {}

    private final PlanIntervals stages;
    private final Instant now;
    private final List<AnalogueDay> days;
    private final DefaultForecast defaultForecast;
    private final double[] weights;
    private final List<Samples> samples;

    NetLoadForecast(Site site, History past, Situation present, PlanIntervals stages) {
        History history = past.with(present.time(), present.step(), present.demandKw(), present.renewableKw());
        Instant knownUntil = present.time().plus(present.step());
        this.stages = stages;
        this.now = present.time();
        this.days = IntStream.rangeClosed(1, DAYS)
                .mapToObj(daysAgo -> new AnalogueDay(history, knownUntil, site.timezone(), daysAgo))
                .toList();
        this.defaultForecast = DefaultForecast.of(site, history, present);
        this.weights = DoubleStream.concat(
                        days.stream().mapToDouble(AnalogueDay::weight),
                        VARIATIONS.stream().mapToDouble(scale -> VARIATION_WEIGHT))
                .toArray();
        this.samples = IntStream.range(0, stages.count()).mapToObj(this::sample).toList();
    }

    private Samples sample(int stage) {
        Instant start = stages.start(stage);
        long lengthMs = stages.length().toMillis();
        var lead = AnalogueDay.LeadWeights.of(Math.max(0, MeritOrder.hours(Duration.between(now, start))));
        var demandKw = new double[weights.length];
        var renewableKw = new double[weights.length];
        Arrays.fill(demandKw, Double.NaN);
        Arrays.fill(renewableKw, Double.NaN);
        int fromHistory = 0;
        for (int i = 0; i < DAYS; i++) {
            demandKw[i] = days.get(i).demandKw(start.toEpochMilli(), lengthMs, lead);
            renewableKw[i] = days.get(i).renewableKw(start.toEpochMilli(), lengthMs, lead);
            fromHistory += Double.isNaN(demandKw[i] - renewableKw[i]) ? 0 : 1;
        }
        double meanDemandKw = fromHistory > 0 ? NetLoadQuantiles.mean(demandKw, weights) : defaultForecast.demandKw();
        double meanRenewableKw = fromHistory > 0
                ? NetLoadQuantiles.mean(renewableKw, weights)
                : defaultForecast.renewableKw(start.plusMillis(lengthMs / 2));
        for (int i = 0; fromHistory < MIN_SAMPLES && i < VARIATIONS.size(); i++) {
            demandKw[DAYS + i] = meanDemandKw * VARIATIONS.get(i).demand();
            renewableKw[DAYS + i] = meanRenewableKw * VARIATIONS.get(i).renewables();
        }
        double meanKw = meanDemandKw - meanRenewableKw;
        var netKw = new double[weights.length];
        Arrays.setAll(netKw, i -> meanKw + SPREAD_FACTOR * (demandKw[i] - renewableKw[i] - meanKw));
        return new Samples(meanDemandKw, meanRenewableKw, demandKw, renewableKw, netKw, fromHistory);
    }

    Plan.Expectation expectation(int stage) {
        Samples one = samples.get(stage);
        return new Plan.Expectation(
                stages.start(stage),
                band(one.demandKw(), one.demandsKw()),
                band(one.renewableKw(), one.renewablesKw()));
    }

    private Plan.Band band(double meanKw, double[] samplesKw) {
        double[] kw = new NetLoadQuantiles(3).values(samplesKw, weights);
        return new Plan.Band(Math.min(meanKw, kw[0]), meanKw, Math.max(meanKw, kw[2]));
    }

    /** Whether most of the plan's hours lie at times of day that history has not shown. */
    boolean isMostlyGuessed() {
        return 2 * samples.stream().filter(stage -> stage.fromHistory() == 0).count() > samples.size();
    }

    /** For each stage, a step of a Markov chain among this many net loads. */
    List<MarkovStage> markovStages(int netLoads) {
        var quantiles = new NetLoadQuantiles(netLoads);
        return IntStream.range(0, samples.size())
                .mapToObj(stage -> new MarkovStage(
                        samples.get(stage).demandKw(),
                        samples.get(stage).renewableKw(),
                        quantiles.values(samples.get(stage).netKw(), weights),
                        quantiles.transitionProbabilities(persistence(stage))))
                .toList();
    }

    /**
     * How far a high or low net load carries into the next stage. Noise makes neighbouring stages look less alike
     * than a dull day's are, so the correlation across the hours around them counts too.
     */
    private double persistence(int stage) {
        int reach = (int) (1 / MeritOrder.hours(stages.length()));
        return Math.max(correlationPerStage(stage, stage + 1), correlationPerStage(stage - reach, stage + 1 + reach));
    }

    private double correlationPerStage(int from, int to) {
        int first = Math.max(0, from);
        int last = Math.min(samples.size() - 1, to);
        double correlation = NetLoadQuantiles.correlation(
                samples.get(first).netKw(), samples.get(last).netKw(), weights);
        return correlation > 0 ? Math.pow(correlation, 1.0 / Math.max(1, last - first)) : 0;
    }
}
