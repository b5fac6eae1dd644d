package org.jonaki.planner.network;

import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jonaki.input.YamlSection;
import org.jonaki.planner.result.NamedValues;
import org.jonaki.planner.result.ResultPart;
import org.jonaki.planner.result.StudyResult;
import org.jonaki.planner.result.ValueFormat;
import org.jonaki.planner.study.StudyCalculation;
import org.jonaki.planner.study.StudyInputFiles;

/** A network's voltages, flows and losses at full load, and the buses at which generators would do most good. */
public final class LoadFlowStudy implements StudyCalculation {
    static final String COLLAPSE =
            "The load flow has no solution: the lines cannot carry this load. Check base_kva and the impedances.";

    private final BusNetwork network;

    public LoadFlowStudy(YamlSection study, StudyInputFiles inputFiles) {
        network = BusNetwork.read(study.allow("network").required("network"), inputFiles);
    }

    @Override
    public StudyResult run(DoubleConsumer progress) {
        return NewtonRaphsonLoadFlow.solve(network)
                .map(this::answer)
                .orElse(new StudyResult(COLLAPSE, false, NamedValues.NONE));
    }

    private StudyResult answer(NewtonRaphsonLoadFlow flow) {
        double[] sensitivities = flow.lossSensitivities();
        List<NamedValues> buses = IntStream.range(0, sensitivities.length)
                .mapToObj(bus -> NamedValues.of("bus", id(bus))
                        .and("voltage_pu", flow.voltagePu(bus))
                        .and("angle_deg", flow.angleDeg(bus))
                        .and("loss_sensitivity", sensitivities[bus]))
                .toList();
        String sites = flow.bestGeneratorBuses().stream().limit(3).map(this::id).collect(Collectors.joining(", "));
        return new StudyResult(
                "The lines lose " + ValueFormat.number(flow.lossKw()) + " kW."
                        + (sites.isEmpty()
                                ? ""
                                : " Line ends aside, generators would do most good at these buses: " + sites + "."),
                true,
                NamedValues.of("slack_kw", network.loadKw() + flow.lossKw())
                        .and("loss_kw", flow.lossKw())
                        .and("lowest_voltage_pu", flow.voltages().getMin())
                        .and("sites", sites),
                new ResultPart.Table("buses", "Buses", buses),
                ResultPart.dots("Voltages", buses, "bus", "voltage_pu"),
                ResultPart.bars("Change in losses for a kW generated at each bus", buses, "bus", "loss_sensitivity"),
                new ResultPart.Table(
                        "lines",
                        "Lines",
                        network.lines().stream().map(line -> line(flow, line)).toList()));
    }

    private NamedValues line(NewtonRaphsonLoadFlow flow, BusNetwork.Line line) {
        return NamedValues.of("line", line.id())
                .and("from", id(line.from()))
                .and("to", id(line.to()))
                .and("flow_kw", flow.powerInto(line, line.from()).getReal())
                .and("flow_kvar", flow.powerInto(line, line.from()).getImaginary())
                .and(
                        "loss_kw",
                        flow.powerInto(line, line.from())
                                .add(flow.powerInto(line, line.to()))
                                .getReal())
                .and("overloaded", flow.carriedKva(line) > line.maxKva());
    }

    private String id(int bus) {
        return network.buses().get(bus).id();
    }
}
