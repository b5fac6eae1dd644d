package org.jonaki.planner.network;

import static org.jonaki.chart.SvgChart.Style.BARS;
import static org.jonaki.chart.SvgChart.Style.DOTS;

import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jonaki.input.YamlSection;
import org.jonaki.planner.result.NamedValues;
import org.jonaki.planner.result.StudyResult;
import org.jonaki.planner.result.ValueFormat;
import org.jonaki.planner.study.StudyCalculation;
import org.jonaki.planner.study.StudyInputFiles;

/** A network's voltages, flows and losses at full load, and the buses at which generators would do most good. */
public final class LoadFlowStudy implements StudyCalculation {
    static final String NO_SOLUTION =
            "The load flow has no solution: the lines cannot carry this load. Check base_kva and the impedances.";

    private final BusNetwork network;

    public LoadFlowStudy(YamlSection study, StudyInputFiles inputFiles) {
        network = BusNetwork.read(study.allow("network").required("network"), inputFiles);
    }

    @Override
    public StudyResult run(DoubleConsumer progress) {
        return NewtonRaphsonLoadFlow.solve(network)
                .map(this::result)
                .orElse(new StudyResult(NO_SOLUTION, false, NamedValues.NONE));
    }

    private StudyResult result(NewtonRaphsonLoadFlow flow) {
        double[] sensitivities = flow.lossSensitivities();
        List<NamedValues> buses = IntStream.range(0, sensitivities.length)
                .mapToObj(bus -> NamedValues.of("bus", id(bus))
                        .and("voltage_pu", flow.voltagePu(bus))
                        .and("angle_deg", flow.angleDeg(bus))
                        .and("loss_sensitivity", sensitivities[bus]))
                .toList();
        String sites = flow.bestGeneratorBuses().stream().limit(3).map(this::id).collect(Collectors.joining(", "));
        String verdict = "The lines lose " + ValueFormat.number(flow.lossKw()) + " kW."
                + (sites.isEmpty()
                        ? ""
                        : " Line ends aside, generators would do most good at these buses: " + sites + ".");
        NamedValues figures = NamedValues.of("slack_kw", network.loadKw() + flow.lossKw())
                .and("loss_kw", flow.lossKw())
                .and("lowest_voltage_pu", flow.voltages().getMin())
                .and("sites", sites);
        List<NamedValues> lines =
                network.lines().stream().map(line -> line(flow, line)).toList();
        return new StudyResult(verdict, true, figures)
                .withTable("buses", "Buses", buses)
                .withChart("Voltages", DOTS, buses, "bus", "voltage_pu")
                .withChart("Change in losses for a kW generated at each bus", BARS, buses, "bus", "loss_sensitivity")
                .withTable("lines", "Lines", lines);
    }

    private NamedValues line(NewtonRaphsonLoadFlow flow, BusNetwork.Line line) {
        Complex sent = flow.powerInto(line, line.from());
        return NamedValues.of("line", line.id())
                .and("from", id(line.from()))
                .and("to", id(line.to()))
                .and("flow_kw", sent.getReal())
                .and("flow_kvar", sent.getImaginary())
                .and("loss_kw", sent.add(flow.powerInto(line, line.to())).getReal())
                .and("overloaded", flow.carriedKva(line) > line.maxKva());
    }

    private String id(int bus) {
        return network.buses().get(bus).id();
    }
}
