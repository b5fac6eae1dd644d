package org.jonaki.simulator.plant;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;

/** The load flow of one island, as a tree whose root is the bus that sets the voltage. */
final class RadialLoadFlow {
    private static final int MAX_SWEEPS = 60;
    private static final double TOLERANCE_PU = 1e-7;

    /** Under this share of nominal voltage, appliances stop holding their power and act as resistances. */
    static final double BROWN_OUT_PU = 0.7;

    /** Each after the one that feeds it; the root is left out. */
    private final List<FedNode> branches = new ArrayList<>();

    private final Node root;

    private static class Node {
        final Busbar bus;
        Complex voltagePu = Complex.ONE;
        Complex drawnKva = Complex.ZERO;
        Complex current = Complex.ZERO;
        Complex downstreamKva = Complex.ZERO;

        Node(Busbar bus) {
            this.bus = bus;
        }

        void drawCurrent() {
            double sag = Math.max(voltagePu.norm(), BROWN_OUT_PU * BROWN_OUT_PU);
            current = drawnKva.divide(sag).add(bus.fixedKva).conj().multiply(voltagePu);
        }
    }

    private static final class FedNode extends Node {
        final Node parent;
        final PowerLine line;

        FedNode(Busbar bus, Node parent, PowerLine line) {
            super(bus);
            this.parent = parent;
            this.line = line;
        }
    }

    RadialLoadFlow(Busbar from, List<PowerLine> lines) {
        root = new Node(from);
        var unused = new ArrayList<>(lines.stream().filter(PowerLine::isClosed).toList());
        for (int next = -1; next < branches.size(); next++) {
            Node node = next < 0 ? root : branches.get(next);
            for (PowerLine line : List.copyOf(unused)) {
                if (line.near.equals(node.bus) || line.far().equals(node.bus)) {
                    unused.remove(line);
                    branches.add(new FedNode(line.near.equals(node.bus) ? line.far() : line.near, node, line));
                }
            }
        }
    }

    List<Busbar> buses() {
        return Stream.concat(Stream.of(root), branches.stream())
                .map(node -> node.bus)
                .toList();
    }

    /** The lines that lead to a bus, the nearest to it first. */
    List<PowerLine> pathTo(Busbar bus) {
        var path = new ArrayList<PowerLine>();
        Node node = branches.stream()
                .filter(fed -> fed.bus.equals(bus))
                .<Node>map(fed -> fed)
                .findFirst()
                .orElse(root);
        for (; node instanceof FedNode branch; node = branch.parent) {
            path.add(branch.line);
        }
        return path;
    }

    /**
     * Sets each bus's voltage by backward and forward sweeps, and returns what the lines and fixed impedances take.
     *
     * @param netKva what a bus's appliances draw, less what its sources give
     */
    Complex solve(double rootVoltage, Function<Busbar, Complex> netKva) {
        root.voltagePu = Complex.ofCartesian(rootVoltage, 0);
        branches.forEach(branch -> branch.drawnKva = netKva.apply(branch.bus));
        double change = Double.POSITIVE_INFINITY;
        for (int sweep = 0; sweep < MAX_SWEEPS && change > TOLERANCE_PU && !branches.isEmpty(); sweep++) {
            change = sweep();
        }
        root.bus.voltagePu = rootVoltage;
        Complex takenKva = root.bus.fixedKva.multiply(rootVoltage * rootVoltage);
        for (FedNode branch : branches) {
            branch.bus.voltagePu = Math.sqrt(branch.voltagePu.norm());
            takenKva = takenKva.add(branch.line.impedance.multiply(branch.current.norm()))
                    .add(branch.bus.fixedKva.multiply(branch.voltagePu.norm()));
        }
        if (!(change < 1e-3 || branches.isEmpty())) {
            // Voltage collapse: the sweeps do not converge.
            branches.forEach(branch -> branch.voltagePu = Complex.ONE);
            return Complex.ofCartesian(Double.POSITIVE_INFINITY, 0);
        }
        return takenKva;
    }

    /** Sets each line's flow, once the sources have their new outputs. */
    void setLineFlows(Function<Busbar, Complex> netKva) {
        branches.forEach(branch -> branch.downstreamKva =
                netKva.apply(branch.bus).add(branch.bus.fixedKva.multiply(branch.voltagePu.norm())));
        for (int i = branches.size() - 1; i >= 0; i--) {
            FedNode branch = branches.get(i);
            Complex entering = branch.downstreamKva.add(branch.line.impedance.multiply(branch.current.norm()));
            branch.line.setFlow(branch.line.near.equals(branch.bus) ? branch.downstreamKva.negate() : entering);
            branch.parent.downstreamKva =
                    branch.parent.equals(root) ? Complex.ZERO : branch.parent.downstreamKva.add(entering);
        }
    }

    private double sweep() {
        branches.forEach(Node::drawCurrent);
        for (int i = branches.size() - 1; i >= 0; i--) {
            if (branches.get(i).parent instanceof FedNode parent) {
                parent.current = parent.current.add(branches.get(i).current);
            }
        }
        double change = 0;
        for (FedNode branch : branches) {
            Complex voltagePu = branch.parent.voltagePu.subtract(branch.line.impedance.multiply(branch.current));
            change = Math.max(change, voltagePu.subtract(branch.voltagePu).norm());
            branch.voltagePu = voltagePu;
        }
        return Math.sqrt(change);
    }
}
