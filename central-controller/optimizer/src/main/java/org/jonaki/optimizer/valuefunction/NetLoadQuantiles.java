package org.jonaki.optimizer.valuefunction;

import java.util.Arrays;

/**
 * Turns samples of a stage's net load into a step of a Markov chain. The values are the samples' own quantiles, so
 * they keep any shape, such as clear days against dull ones. How rank carries over to the next stage is Gaussian.
 */
public final class NetLoadQuantiles {
    /** The logistic curve with this slope is within 0.01 of the normal distribution. */
    private static final double LOGISTIC_SLOPE = 1.702;

    /** Any nearer to 1, and the chain could never leave a value. */
    private static final double MAX_CORRELATION = 0.98;
    /** The values and a gap at each end span this many standard deviations either side of the median. */
    private static final double RANGE_SIGMAS = 3;

    /** Each value's distance from the median, in standard deviations. */
    private final double[] zScores;

    private final double gap;

    public NetLoadQuantiles(int values) {
        gap = 2 * RANGE_SIGMAS / (values + 1);
        zScores = new double[values];
        Arrays.setAll(zScores, i -> (i - (values - 1) / 2.0) * gap);
    }

    /** The quantiles of samples that are NaN where one is missing. At least one is not. */
    public double[] values(double[] samples, double[] weights) {
        var sorted = new double[samples.length];
        var sortedWeights = new double[samples.length];
        int count = 0;
        double total = 0;
        for (int i = 0; i < samples.length; i++) {
            if (!Double.isNaN(samples[i])) {
                int place = count++;
                for (; place > 0 && sorted[place - 1] > samples[i]; place--) {
                    sorted[place] = sorted[place - 1];
                    sortedWeights[place] = sortedWeights[place - 1];
                }
                sorted[place] = samples[i];
                sortedWeights[place] = weights[i];
                total += weights[i];
            }
        }
        var values = new double[zScores.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = quantile(sorted, sortedWeights, count, normal(zScores[i]) * total);
        }
        return values;
    }

    private static double quantile(double[] sorted, double[] weights, int count, double weightBelow) {
        double left = weightBelow - weights[0] / 2;
        for (int i = 0; i + 1 < count; i++) {
            double between = (weights[i] + weights[i + 1]) / 2;
            if (left < between) {
                return sorted[i] + Math.max(0, left) / between * (sorted[i + 1] - sorted[i]);
            }
            left -= between;
        }
        return sorted[count - 1];
    }

    /** From each value of one stage, the chance of each value of the next. */
    public double[][] transitionProbabilities(double correlation) {
        double carried = Math.max(0, Math.min(MAX_CORRELATION, correlation));
        double noise = Math.sqrt(1 - carried * carried);
        var probabilities = new double[zScores.length][zScores.length];
        for (int from = 0; from < zScores.length; from++) {
            double below = 0;
            for (int to = 0; to < zScores.length; to++) {
                double upTo =
                        to + 1 < zScores.length ? normal((zScores[to] + gap / 2 - carried * zScores[from]) / noise) : 1;
                probabilities[from][to] = upTo - below;
                below = upTo;
            }
        }
        return probabilities;
    }

    private static double normal(double zScore) {
        return 1 / (1 + Math.exp(-LOGISTIC_SLOPE * zScore));
    }

    /** The weighted mean of the samples that are not NaN; NaN if there are none. */
    public static double mean(double[] samples, double[] weights) {
        double sum = 0;
        double total = 0;
        for (int i = 0; i < samples.length; i++) {
            if (!Double.isNaN(samples[i])) {
                sum += weights[i] * samples[i];
                total += weights[i];
            }
        }
        return sum / total;
    }

    /** The correlation of paired samples, or 0 if they do not show one. */
    public static double correlation(double[] first, double[] second, double[] weights) {
        double firstMean = mean(first, weights);
        double secondMean = mean(second, weights);
        double both = 0;
        double firstSquares = 0;
        double secondSquares = 0;
        for (int i = 0; i < first.length; i++) {
            double a = first[i] - firstMean;
            double b = second[i] - secondMean;
            if (!Double.isNaN(a * b)) {
                both += weights[i] * a * b;
                firstSquares += weights[i] * a * a;
                secondSquares += weights[i] * b * b;
            }
        }
        return firstSquares * secondSquares > 0 ? both / Math.sqrt(firstSquares * secondSquares) : 0;
    }
}
