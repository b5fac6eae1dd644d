package org.jonaki.planner.network;

import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jonaki.input.Section;
import org.jonaki.planner.answer.Answer;
import org.jonaki.planner.answer.Figures;
import org.jonaki.planner.answer.Part;
import org.jonaki.planner.answer.Wording;
import org.jonaki.planner.study.Question;
import org.jonaki.planner.study.Shelf;

/** A network's voltages, flows and losses at full load, and the buses at which generators would do most good. */
public final class LoadFlowStudy implements Question {
    static final String COLLAPSE =
            "The load flow has no solution: the lines cannot carry this load. Check base_kva and the impedances.";

    private final Network network;

    public LoadFlowStudy(Section study, Shelf shelf) {
        network = Network.read(study.allow("network").required("network"), shelf);
    }

    @Override
    public Answer answer(DoubleConsumer progress) {
        return LoadFlow.solve(network).map(this::answer).orElse(new Answer(COLLAPSE, false, Figures.NONE));
    }

    private Answer answer(LoadFlow flow) {
        double[] sensitivities = flow.lossSensitivities();
        List<Figures> buses = IntStream.range(0, sensitivities.length)
                .mapToObj(bus -> Figures.of("bus", id(bus))
                        .and("voltage_pu", flow.voltagePu(bus))
                        .and("angle_deg", flow.angleDeg(bus))
                        .and("loss_sensitivity", sensitivities[bus]))
                .toList();
        String sites = flow.sites().stream().limit(3).map(this::id).collect(Collectors.joining(", "));
        return new Answer(
                "The lines lose " + Wording.number(flow.lossKw()) + " kW."
                        + (sites.isEmpty()
                                ? ""
                                : " Line ends aside, generators would do most good at these buses: " + sites + "."),
                true,
                Figures.of("slack_kw", network.loadKw() + flow.lossKw())
                        .and("loss_kw", flow.lossKw())
                        .and("lowest_voltage_pu", flow.voltages().getMin())
                        .and("sites", sites),
                new Part.Table("buses", "Buses", buses),
                Part.Chart.of("Voltages", Part.Chart.Style.DOTS, buses, "bus", "voltage_pu"),
                Part.Chart.of(
                        "Change in losses for a kW generated at each bus",
                        Part.Chart.Style.BARS,
                        buses,
                        "bus",
                        "loss_sensitivity"),
                new Part.Table(
                        "lines",
                        "Lines",
                        network.lines().stream().map(line -> line(flow, line)).toList()));
    }

    private Figures line(LoadFlow flow, Network.Line line) {
        return Figures.of("line", line.id())
                .and("from", id(line.from()))
                .and("to", id(line.to()))
                .and("flow_kw", flow.into(line, line.from()).getReal())
                .and("flow_kvar", flow.into(line, line.from()).getImaginary())
                .and(
                        "loss_kw",
                        flow.into(line, line.from())
                                .add(flow.into(line, line.to()))
                                .getReal())
                .and("overloaded", flow.carriedKva(line) > line.maxKva());
    }

    private String id(int bus) {
        return network.buses().get(bus).id();
    }
}
