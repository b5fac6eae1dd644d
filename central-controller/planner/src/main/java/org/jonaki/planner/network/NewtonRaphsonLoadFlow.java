package org.jonaki.planner.network;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * A network's voltages, by Newton and Raphson in polar form. The unknowns are the angle and then the magnitude of each
 * bus but the slack.
 */
final class NewtonRaphsonLoadFlow {
    private static final int MAX_ITERATIONS = 30;
    private static final double TOLERANCE_PU = 1e-9;

    private final BusNetwork network;
    private final int size;
    private final double[][] conductance;
    private final double[][] susceptance;
    private final double[] angle;
    private final double[] volts;

    /** What each bus puts into the lines at the present voltages, per unit. */
    private final double[] active;

    private final double[] reactive;

    private NewtonRaphsonLoadFlow(BusNetwork network) {
        this.network = network;
        size = network.buses().size();
        conductance = new double[size][size];
        susceptance = new double[size][size];
        angle = new double[size];
        volts = new double[size];
        active = new double[size];
        reactive = new double[size];
        Arrays.fill(volts, 1);
        for (BusNetwork.Line line : network.lines()) {
            connect(line.from(), line.to(), line);
            connect(line.to(), line.from(), line);
        }
    }

    private void connect(int near, int far, BusNetwork.Line line) {
        conductance[near][near] += line.admittancePu().getReal();
        susceptance[near][near] += line.admittancePu().getImaginary() + line.shuntPu();
        conductance[near][far] -= line.admittancePu().getReal();
        susceptance[near][far] -= line.admittancePu().getImaginary();
    }

    /** With no generator but the slack, at full load. */
    static Optional<NewtonRaphsonLoadFlow> solve(BusNetwork network) {
        return solve(network, 1, new double[network.buses().size()], 0);
    }

    /** Empty if there is no solution, as when the lines cannot carry the load. {@code generatedKw} goes by bus. */
    static Optional<NewtonRaphsonLoadFlow> solve(
            BusNetwork network, double loadShare, double[] generatedKw, double kvarPerKw) {
        var flow = new NewtonRaphsonLoadFlow(network);
        int free = flow.size - 1;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            RealMatrix derivatives = flow.partialDerivatives();
            var mismatch = new ArrayRealVector(2 * free);
            for (int i = 1; i <= free; i++) {
                BusNetwork.Bus bus = network.buses().get(i);
                double injectedKw = generatedKw[i] - loadShare * bus.loadKw();
                double injectedKvar = generatedKw[i] * kvarPerKw - loadShare * bus.loadKvar();
                mismatch.setEntry(i - 1, injectedKw / network.baseKva() - flow.active[i]);
                mismatch.setEntry(free + i - 1, injectedKvar / network.baseKva() - flow.reactive[i]);
            }
            if (mismatch.getLInfNorm() < TOLERANCE_PU) {
                return Optional.of(flow).filter(found -> found.voltages().getMin() > 0);
            }
            DecompositionSolver solver = new LUDecomposition(jacobian(derivatives)).getSolver();
            if (mismatch.isNaN() || !solver.isNonSingular()) {
                break;
            }
            RealVector step = solver.solve(mismatch);
            for (int i = 1; i <= free; i++) {
                flow.angle[i] += step.getEntry(i - 1);
                flow.volts[i] += step.getEntry(free + i - 1);
            }
        }
        return Optional.empty();
    }

    private static RealMatrix jacobian(RealMatrix derivatives) {
        return derivatives.getSubMatrix(1, derivatives.getRowDimension() - 1, 0, derivatives.getColumnDimension() - 1);
    }

    /**
     * Works the powers out anew, and returns how they change with the unknowns. The rows are the active power of every
     * bus, and then the reactive power of all but the slack.
     */
    private RealMatrix partialDerivatives() {
        int free = size - 1;
        var derivatives = new double[size + free][2 * free];
        for (int i = 0; i < size; i++) {
            var activeDerivatives = new double[2][size];
            var reactiveDerivatives = new double[2][size];
            active[i] = 0;
            reactive[i] = 0;
            for (int k = 0; k < size; k++) {
                if (conductance[i][k] != 0 || susceptance[i][k] != 0) {
                    double cos = Math.cos(angle[i] - angle[k]);
                    double sin = Math.sin(angle[i] - angle[k]);
                    double p = volts[i] * volts[k] * (conductance[i][k] * cos + susceptance[i][k] * sin);
                    double q = volts[i] * volts[k] * (conductance[i][k] * sin - susceptance[i][k] * cos);
                    active[i] += p;
                    reactive[i] += q;
                    addDerivatives(activeDerivatives, i, k, p, -q);
                    addDerivatives(reactiveDerivatives, i, k, q, p);
                }
            }
            derivatives[i] = withoutSlack(activeDerivatives);
            if (i > 0) {
                derivatives[free + i] = withoutSlack(reactiveDerivatives);
            }
        }
        return MatrixUtils.createRealMatrix(derivatives);
    }

    /** Of a term that goes with both voltages, and whose slope with the angle between them is {@code byAngle}. */
    private void addDerivatives(double[][] derivatives, int i, int k, double term, double byAngle) {
        derivatives[0][i] += byAngle;
        derivatives[0][k] -= byAngle;
        derivatives[1][i] += term / volts[i];
        derivatives[1][k] += term / volts[k];
    }

    private double[] withoutSlack(double[][] derivatives) {
        double[] row = Arrays.copyOfRange(derivatives[0], 1, 2 * size - 1);
        System.arraycopy(derivatives[1], 1, row, size - 1, size - 1);
        return row;
    }

    double voltagePu(int bus) {
        return volts[bus];
    }

    double angleDeg(int bus) {
        return Math.toDegrees(angle[bus]);
    }

    DoubleSummaryStatistics voltages() {
        return Arrays.stream(volts).summaryStatistics();
    }

    double lossKw() {
        return Arrays.stream(active).sum() * network.baseKva();
    }

    /** What enters a line at one of its ends, in kW and kvar. */
    Complex powerInto(BusNetwork.Line line, int end) {
        Complex near = phasor(end);
        Complex current = near.subtract(phasor(line.from() + line.to() - end))
                .multiply(line.admittancePu())
                .add(near.multiply(new Complex(0, line.shuntPu())));
        return near.multiply(current.conjugate()).multiply(network.baseKva());
    }

    double carriedKva(BusNetwork.Line line) {
        return Math.max(
                powerInto(line, line.from()).norm(), powerInto(line, line.to()).norm());
    }

    private Complex phasor(int bus) {
        return new Complex(Math.cos(angle[bus]), Math.sin(angle[bus])).multiply(volts[bus]);
    }

    /** For each bus, the kW by which losses change for a kW more generated there. */
    double[] lossSensitivities() {
        RealMatrix derivatives = partialDerivatives();
        RealVector ofSlack = new LUDecomposition(jacobian(derivatives).transpose())
                .getSolver()
                .solve(derivatives.getRowVector(0));
        return IntStream.range(0, size)
                .mapToDouble(bus -> bus == 0 ? 0 : 1 + ofSlack.getEntry(bus - 1))
                .toArray();
    }

    /** Where a generator would cut losses most, best first. One at a line's end would be stranded by a single fault. */
    List<Integer> bestGeneratorBuses() {
        double[] sensitivities = lossSensitivities();
        return IntStream.range(1, size)
                .filter(bus -> network.neighbours(bus).size() > 1)
                .boxed()
                .sorted(Comparator.comparingDouble(bus -> sensitivities[bus]))
                .toList();
    }
}
