package org.jonaki.planner.sizing;

import java.util.List;
import java.util.Map;
import org.jonaki.input.Range;
import org.jonaki.input.YamlSection;
import org.jonaki.model.site.Grid;
import org.jonaki.model.site.GridReader;
import org.jonaki.model.site.Source;
import org.jonaki.optimizer.backtest.PlantUsage;
import org.jonaki.planner.finance.ComponentCost;
import org.jonaki.planner.search.SearchAxis;
import org.jonaki.protocol.Id;

/** A connection to the national grid, with the keys that it has in a site file. Its axis is its rating, or none. */
record GridCandidate(
        Grid grid, List<SearchAxis> axes, double capital, double upkeepPerYear, Map<Pollutant, Double> gramsPerKwh)
        implements SourceCandidate {

    static GridCandidate read(String id, YamlSection entry) {
        YamlSection keys = entry.alsoAllowing("optional", "cost", "emissions");
        Grid grid = GridReader.read(new Id(id), keys);
        keys.refuse(
                List.of("import_cap"),
                "is kept by the live controller alone. Use limits.min_renewable_share, or a mix study.");
        double kw = keys.required("max_import_kw").number(Range.POSITIVE);
        YamlSection cost = keys.section("cost").allow("fixed, fixed_per_year");
        return new GridCandidate(
                grid,
                List.of(new SearchAxis(id + "_kw", keys.flag("optional", false) ? List.of(0.0, kw) : List.of(kw))),
                cost.number("fixed", Range.NOT_NEGATIVE, 0),
                cost.number("fixed_per_year", Range.NOT_NEGATIVE, 0),
                Pollutant.read(keys.section("emissions"), false));
    }

    @Override
    public Source source(double[] sizes) {
        return grid;
    }

    @Override
    public List<ComponentCost> componentCosts(double[] sizes, PlantUsage year) {
        return List.of(ComponentCost.withoutReplacement(grid.id().text(), capital, upkeepPerYear, year.gridCost()));
    }

    @Override
    public double emittedKg(Pollutant pollutant, PlantUsage year) {
        return gramsPerKwh.getOrDefault(pollutant, 0.0) * year.importKwh() / 1000;
    }

    @Override
    public double fossilKwh(PlantUsage year) {
        return year.importKwh();
    }
}
