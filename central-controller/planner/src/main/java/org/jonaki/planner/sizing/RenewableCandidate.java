package org.jonaki.planner.sizing;

import java.util.List;
import java.util.function.DoubleFunction;
import org.jonaki.input.Section;
import org.jonaki.model.site.Hydro;
import org.jonaki.model.site.Pv;
import org.jonaki.model.site.Source;
import org.jonaki.model.site.Wind;
import org.jonaki.optimizer.backtest.Usage;
import org.jonaki.planner.money.Outlay;
import org.jonaki.planner.resource.Conditions;
import org.jonaki.planner.resource.Panels;
import org.jonaki.planner.resource.Turbine;
import org.jonaki.planner.search.Axis;
import org.jonaki.protocol.Id;

/** Panels, wind turbines or a water turbine. */
record RenewableCandidate(String id, Axis ratedKw, Price price, DoubleFunction<Source> maker) implements Candidate {

    /** Also has the conditions work out its yield. */
    static RenewableCandidate read(String id, String kind, Section entry, Conditions conditions) {
        Section keys = entry.besides("rated_kw", "cost");
        var name = new Id(id);
        DoubleFunction<Source> maker = switch (kind) {
            case "pv" -> {
                conditions.addSun(keys.besides("tilt_deg").allow(Panels.KEYS.toArray(String[]::new)));
                yield kw -> new Pv(name, kw);
            }
            case "wind" -> {
                conditions.addWind(keys.allow(Turbine.KEYS.toArray(String[]::new)));
                yield kw -> new Wind(name, kw);
            }
            default -> {
                conditions.addWater(keys.allow());
                yield kw -> new Hydro(name, kw);
            }
        };
        return new RenewableCandidate(
                id,
                Axis.sizes(id, keys, "rated_kw"),
                Price.read(keys.required("cost").section()),
                maker);
    }

    @Override
    public List<Axis> axes() {
        return List.of(ratedKw);
    }

    @Override
    public Source source(double[] sizes) {
        return maker.apply(sizes[0]);
    }

    @Override
    public List<Outlay> outlays(double[] sizes, Usage year) {
        return List.of(price.of(id, sizes[0]));
    }
}
