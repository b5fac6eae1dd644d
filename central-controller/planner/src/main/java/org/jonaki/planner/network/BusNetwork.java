package org.jonaki.planner.network;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jonaki.input.Range;
import org.jonaki.input.TextFile;
import org.jonaki.input.YamlField;
import org.jonaki.input.YamlSection;
import org.jonaki.planner.study.StudyFields;
import org.jonaki.planner.study.StudyInputFiles;

/** Buses and the lines between them, balanced over the phases. The first bus is the slack, held at 1 pu. */
record BusNetwork(double baseKva, List<Bus> buses, List<Line> lines) {
    private static final int MAX_BUSES = 200;
    private static final int MAX_LINES = 600;
    private static final Range POWER = Range.between(-1e9, 1e9);
    private static final Range PER_UNIT = Range.between(0, 100);

    record Bus(String id, double loadKw, double loadKvar) {}

    /** Its ends are indexes of buses, and each end has the whole of {@code shuntPu}. */
    record Line(String id, int from, int to, Complex admittancePu, double shuntPu, double maxKva) {}

    /** A study's {@code network}, or that of the other study that it names. */
    static BusNetwork read(YamlField field, StudyInputFiles inputFiles) {
        if (field.isSection()) {
            return read(field.section());
        }
        return inputFiles.read(field, BusNetwork.class, "", file -> {
            YamlSection other = YamlSection.parse(TextFile.read(file, 2));
            return read(other.required("network").section());
        });
    }

    private static BusNetwork read(YamlSection keys) {
        keys.allow("base_kva, buses, lines");
        List<Bus> buses = StudyFields.entries(keys.required("buses"), MAX_BUSES, (id, bus) -> {
            bus.allow("load_kw, load_kvar");
            return new Bus(id, bus.number("load_kw", POWER, 0), bus.number("load_kvar", POWER, 0));
        });
        List<String> ids = buses.stream().map(Bus::id).toList();
        var network = new BusNetwork(
                keys.required("base_kva").number(Range.between(0.001, 1e9)),
                buses,
                StudyFields.entries(keys.required("lines"), MAX_LINES, (id, line) -> line(id, line, ids)));
        network.firstIsolatedBus().ifPresent(bus -> {
            throw keys.required("buses")
                    .items()
                    .get(bus)
                    .problem("is bus " + ids.get(bus) + ", which no line joins to bus " + ids.get(0));
        });
        return network;
    }

    private static Line line(String id, YamlSection keys, List<String> buses) {
        keys.allow("from, to, r_pu, x_pu, b_pu, max_kva");
        int from = buses.indexOf(keys.required("from").oneOf(buses));
        int to = buses.indexOf(keys.required("to").oneOf(buses));
        var impedance = new Complex(
                keys.required("r_pu").number(PER_UNIT), keys.required("x_pu").number(PER_UNIT));
        if (from == to || impedance.norm() < 1e-6) {
            throw keys.problem("a line must join two buses, and have an impedance of at least 0.000001 pu");
        }
        double shuntPu = keys.number("b_pu", PER_UNIT, 0);
        double maxKva = keys.number("max_kva", Range.POSITIVE, Double.POSITIVE_INFINITY);
        return new Line(id, from, to, impedance.reciprocal(), shuntPu, maxKva);
    }

    private OptionalInt firstIsolatedBus() {
        var reached = new ArrayList<>(List.of(0));
        for (int next = 0; next < reached.size(); next++) {
            Set<Integer> fresh = new HashSet<>(neighbours(reached.get(next)));
            reached.forEach(fresh::remove);
            reached.addAll(fresh);
        }
        return IntStream.range(0, buses.size())
                .filter(bus -> !reached.contains(bus))
                .findFirst();
    }

    Set<Integer> neighbours(int bus) {
        return lines.stream()
                .filter(line -> line.from == bus || line.to == bus)
                .map(line -> line.from + line.to - bus)
                .collect(Collectors.toSet());
    }

    double loadKw() {
        return buses.stream().mapToDouble(Bus::loadKw).sum();
    }

    double loadKvar() {
        return buses.stream().mapToDouble(Bus::loadKvar).sum();
    }
}
