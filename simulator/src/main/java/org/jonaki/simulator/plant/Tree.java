package org.jonaki.simulator.plant;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;

/** An island's buses as seen from the one whose source sets the voltage, and the flow of power through them. */
final class Tree {
    private static final int MOST_SWEEPS = 60;
    private static final double CLOSE_ENOUGH = 1e-7;

    /** Under this share of nominal voltage, appliances stop holding their power and act as resistances. */
    static final double BROWN_OUT = 0.7;

    /** Each after the one that feeds it; the root is left out. */
    private final List<Branch> branches = new ArrayList<>();

    private final Node root;

    private static class Node {
        final Bus bus;
        Complex volts = Complex.ONE;
        Complex drawnKva = Complex.ZERO;
        Complex current = Complex.ZERO;
        Complex beyondKva = Complex.ZERO;

        Node(Bus bus) {
            this.bus = bus;
        }

        void drawCurrent() {
            double sag = Math.max(volts.norm(), BROWN_OUT * BROWN_OUT);
            current = drawnKva.divide(sag).add(bus.fixedKva).conj().multiply(volts);
        }
    }

    private static final class Branch extends Node {
        final Node feeding;
        final Line line;

        Branch(Bus bus, Node feeding, Line line) {
            super(bus);
            this.feeding = feeding;
            this.line = line;
        }
    }

    Tree(Bus from, List<Line> lines) {
        root = new Node(from);
        var unused = new ArrayList<>(lines.stream().filter(Line::isClosed).toList());
        for (int next = -1; next < branches.size(); next++) {
            Node node = next < 0 ? root : branches.get(next);
            for (Line line : List.copyOf(unused)) {
                if (line.near.equals(node.bus) || line.far().equals(node.bus)) {
                    unused.remove(line);
                    branches.add(new Branch(line.near.equals(node.bus) ? line.far() : line.near, node, line));
                }
            }
        }
    }

    List<Bus> buses() {
        return Stream.concat(Stream.of(root), branches.stream())
                .map(node -> node.bus)
                .toList();
    }

    /** The lines that lead to a bus, the nearest to it first. */
    List<Line> pathTo(Bus bus) {
        var path = new ArrayList<Line>();
        Node node = branches.stream()
                .filter(one -> one.bus.equals(bus))
                .<Node>map(one -> one)
                .findFirst()
                .orElse(root);
        for (; node instanceof Branch branch; node = branch.feeding) {
            path.add(branch.line);
        }
        return path;
    }

    /**
     * Sets each bus's voltage by backward and forward sweeps, and returns what the lines and fixed impedances take.
     *
     * @param netKva what a bus's appliances draw, less what its sources give
     */
    Complex flow(double rootVoltage, Function<Bus, Complex> netKva) {
        root.volts = Complex.ofCartesian(rootVoltage, 0);
        branches.forEach(branch -> branch.drawnKva = netKva.apply(branch.bus));
        double change = Double.POSITIVE_INFINITY;
        for (int sweep = 0; sweep < MOST_SWEEPS && change > CLOSE_ENOUGH && !branches.isEmpty(); sweep++) {
            change = sweep();
        }
        root.bus.voltage = rootVoltage;
        Complex takenKva = root.bus.fixedKva.multiply(rootVoltage * rootVoltage);
        for (Branch branch : branches) {
            branch.bus.voltage = Math.sqrt(branch.volts.norm());
            takenKva = takenKva.add(branch.line.impedance.multiply(branch.current.norm()))
                    .add(branch.bus.fixedKva.multiply(branch.volts.norm()));
        }
        if (!(change < 1e-3 || branches.isEmpty())) {
            // No voltage carries this load.
            branches.forEach(branch -> branch.volts = Complex.ONE);
            return Complex.ofCartesian(Double.POSITIVE_INFINITY, 0);
        }
        return takenKva;
    }

    /** Tells each line what it carries, now that the sources have been given their shares. */
    void meter(Function<Bus, Complex> netKva) {
        branches.forEach(branch ->
                branch.beyondKva = netKva.apply(branch.bus).add(branch.bus.fixedKva.multiply(branch.volts.norm())));
        for (int i = branches.size() - 1; i >= 0; i--) {
            Branch branch = branches.get(i);
            Complex entering = branch.beyondKva.add(branch.line.impedance.multiply(branch.current.norm()));
            branch.line.carry(branch.line.near.equals(branch.bus) ? branch.beyondKva.negate() : entering);
            branch.feeding.beyondKva =
                    branch.feeding.equals(root) ? Complex.ZERO : branch.feeding.beyondKva.add(entering);
        }
    }

    private double sweep() {
        branches.forEach(Node::drawCurrent);
        for (int i = branches.size() - 1; i >= 0; i--) {
            if (branches.get(i).feeding instanceof Branch feeding) {
                feeding.current = feeding.current.add(branches.get(i).current);
            }
        }
        double change = 0;
        for (Branch branch : branches) {
            Complex volts = branch.feeding.volts.subtract(branch.line.impedance.multiply(branch.current));
            change = Math.max(change, volts.subtract(branch.volts).norm());
            branch.volts = volts;
        }
        return Math.sqrt(change);
    }
}
