package org.jonaki.planner.sizing;

import java.util.List;
import java.util.function.DoubleFunction;
import org.jonaki.input.YamlSection;
import org.jonaki.model.site.Hydro;
import org.jonaki.model.site.Pv;
import org.jonaki.model.site.Source;
import org.jonaki.model.site.Wind;
import org.jonaki.optimizer.backtest.PlantUsage;
import org.jonaki.planner.finance.ComponentCost;
import org.jonaki.planner.resource.PvYieldModel;
import org.jonaki.planner.resource.SizingSeries;
import org.jonaki.planner.resource.WindYieldModel;
import org.jonaki.planner.search.SearchAxis;
import org.jonaki.protocol.Id;

/** Panels, wind turbines or a water turbine. */
record RenewableCandidate(String id, List<SearchAxis> axes, UnitCost price, DoubleFunction<Source> ofRating)
        implements SourceCandidate {

    /** Also adds its yield to the series. */
    static RenewableCandidate read(String id, String kind, YamlSection entry, SizingSeries sizingSeries) {
        YamlSection keys = entry.alsoAllowing("rated_kw", "cost");
        var name = new Id(id);
        DoubleFunction<Source> ofRating = switch (kind) {
            case "pv" -> {
                sizingSeries.addPv(keys.alsoAllowing("tilt_deg").allow(PvYieldModel.KEYS));
                yield kw -> new Pv(name, kw);
            }
            case "wind" -> {
                sizingSeries.addWind(keys.allow(WindYieldModel.KEYS));
                yield kw -> new Wind(name, kw);
            }
            default -> {
                sizingSeries.addHydro(keys.allow(List.of()));
                yield kw -> new Hydro(name, kw);
            }
        };
        List<SearchAxis> axes = List.of(SearchAxis.sizes(id, keys, "rated_kw"));
        return new RenewableCandidate(
                id, axes, UnitCost.read(keys.required("cost").section()), ofRating);
    }

    @Override
    public Source source(double[] sizes) {
        return ofRating.apply(sizes[0]);
    }

    @Override
    public List<ComponentCost> componentCosts(double[] sizes, PlantUsage year) {
        return List.of(price.of(id, sizes[0]));
    }
}
