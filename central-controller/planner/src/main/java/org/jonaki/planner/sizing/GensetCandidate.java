package org.jonaki.planner.sizing;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jonaki.input.Range;
import org.jonaki.input.YamlSection;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.GensetReader;
import org.jonaki.optimizer.backtest.PlantUsage;
import org.jonaki.planner.finance.ComponentCost;
import org.jonaki.planner.search.SearchAxis;
import org.jonaki.protocol.Id;

/**
 * A genset, with the keys that it has in a site file.
 *
 * @param bySize each with its upkeep for a running hour, but not its wear
 * @param renewable whether its fuel is, as biogas is
 */
record GensetCandidate(
        Id id,
        List<SearchAxis> axes,
        Map<Double, Genset> bySize,
        UnitCost price,
        double lifeHours,
        Map<Pollutant, Double> gramsPerL,
        boolean renewable)
        implements SourceCandidate {

    static GensetCandidate read(String id, YamlSection entry) {
        YamlSection keys = entry.alsoAllowing("cost", "emissions", "renewable");
        var name = new Id(id);
        Genset sample = GensetReader.read(name, keys, () -> 1);
        keys.refuse(List.of("chp"), "is not part of a sizing study, which counts no heat. Use a chp study.");
        YamlSection cost = keys.required("cost").section().alsoAllowing("upkeep_per_h", "life_hours");
        UnitCost price = UnitCost.read(cost);
        double upkeepPerKwH = cost.number("upkeep_per_h", Range.NOT_NEGATIVE, 0);
        SearchAxis ratedKw = SearchAxis.sizes(id, keys, "rated_kw");
        var bySize = new HashMap<Double, Genset>();
        for (double kw : ratedKw.values()) {
            Genset genset = GensetReader.read(name, keys, () -> kw);
            bySize.put(kw, genset.withRunningCost(sample.runningCostPerH() + upkeepPerKwH * kw));
        }
        return new GensetCandidate(
                name,
                List.of(ratedKw),
                bySize,
                price,
                cost.number("life_hours", Range.between(100, 1e7), 15_000),
                Pollutant.read(keys.section("emissions"), sample.fuel().name().equalsIgnoreCase("diesel")),
                keys.flag("renewable", false));
    }

    /** Each running hour also brings its replacement nearer, which dispatch should weigh. */
    @Override
    public Genset source(double[] sizes) {
        Genset genset = requireNonNull(bySize.get(sizes[0]));
        return genset.withRunningCost(genset.runningCostPerH() + price.replacement() * sizes[0] / lifeHours);
    }

    @Override
    public List<ComponentCost> componentCosts(double[] sizes, PlantUsage year) {
        Genset genset = requireNonNull(bySize.get(sizes[0]));
        PlantUsage.GensetUsage run = usageIn(year);
        double runningCost = genset.runningCostPerH() * run.hours() + genset.startCost() * run.starts();
        double fuelCost = genset.fuel().price() * run.fuelL();
        return List.of(price.of(id.text(), sizes[0], lifeHours / run.hours(), runningCost, fuelCost));
    }

    @Override
    public double emittedKg(Pollutant pollutant, PlantUsage year) {
        return gramsPerL.getOrDefault(pollutant, 0.0) * usageIn(year).fuelL() / 1000;
    }

    @Override
    public double fossilKwh(PlantUsage year) {
        return renewable ? 0 : usageIn(year).kwh();
    }

    private PlantUsage.GensetUsage usageIn(PlantUsage year) {
        return year.gensets().stream()
                .filter(run -> run.genset().id().equals(id))
                .findFirst()
                .orElseThrow();
    }
}
