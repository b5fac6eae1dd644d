package org.jonaki.optimizer.valuefunction;

/**
 * What one stage may bring, as a step of a Markov chain.
 *
 * @param demandKw the expected demand
 * @param renewableKw the expected renewables
 * @param netKw the values that demand less renewables may take, rising
 * @param transitionProbabilities for each of those values, the chance of each of the next stage's
 */
@SuppressWarnings("ArrayRecordComponent") // never changed or compared
public record MarkovStage(double demandKw, double renewableKw, double[] netKw, double[][] transitionProbabilities) {

    /** For each net load of this stage, the mean of the next stage's tables. */
    public double[][][] expectedCosts(double[][][] next) {
        var expected = new double[netKw.length][next[0].length][next[0][0].length];
        for (int from = 0; from < netKw.length; from++) {
            for (int to = 0; to < next.length; to++) {
                for (int state = 0; state < next[to].length; state++) {
                    add(expected[from][state], transitionProbabilities[from][to], next[to][state]);
                }
            }
        }
        return expected;
    }

    private static void add(double[] sum, double probability, double[] costs) {
        for (int level = 0; level < sum.length; level++) {
            sum[level] += probability * costs[level];
        }
    }
}
