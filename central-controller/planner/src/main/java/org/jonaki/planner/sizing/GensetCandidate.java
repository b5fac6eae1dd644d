package org.jonaki.planner.sizing;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jonaki.input.Range;
import org.jonaki.input.Section;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.GensetEntry;
import org.jonaki.optimizer.backtest.Usage;
import org.jonaki.planner.money.Outlay;
import org.jonaki.planner.search.Axis;
import org.jonaki.protocol.Id;

/**
 * A genset, with the keys that it has in a site file.
 *
 * @param bySize each with its upkeep for a running hour, but not its wear
 * @param renewable whether its fuel is, as biogas is
 */
record GensetCandidate(
        Id id,
        Axis ratedKw,
        Map<Double, Genset> bySize,
        Price price,
        double lifeHours,
        Map<Pollutant, Double> gramsPerL,
        boolean renewable)
        implements Candidate {

    static GensetCandidate read(String id, Section entry) {
        Section keys = entry.besides("cost", "emissions", "renewable");
        var name = new Id(id);
        Genset sample = GensetEntry.read(name, keys, () -> 1);
        keys.refuse(List.of("chp"), "is not part of a sizing study, which counts no heat. Use a chp study.");
        Section cost = keys.required("cost").section().besides("upkeep_per_h", "life_hours");
        Price price = Price.read(cost);
        double upkeepPerKwH = cost.number("upkeep_per_h", Range.NOT_NEGATIVE, 0);
        Axis ratedKw = Axis.sizes(id, keys, "rated_kw");
        var bySize = new HashMap<Double, Genset>();
        for (double kw : ratedKw.values()) {
            bySize.put(
                    kw,
                    GensetEntry.read(name, keys, () -> kw)
                            .withRunningCost(sample.runningCostPerH() + upkeepPerKwH * kw));
        }
        return new GensetCandidate(
                name,
                ratedKw,
                bySize,
                price,
                cost.number("life_hours", Range.between(100, 1e7), 15_000),
                Pollutant.read(keys.section("emissions"), sample.fuel().name().equalsIgnoreCase("diesel")),
                keys.flag("renewable", false));
    }

    @Override
    public List<Axis> axes() {
        return List.of(ratedKw);
    }

    /** Each running hour also brings its replacement nearer, which dispatch should weigh. */
    @Override
    public Genset source(double[] sizes) {
        Genset genset = requireNonNull(bySize.get(sizes[0]));
        return genset.withRunningCost(genset.runningCostPerH() + price.replacement() * sizes[0] / lifeHours);
    }

    @Override
    public List<Outlay> outlays(double[] sizes, Usage year) {
        Genset genset = requireNonNull(bySize.get(sizes[0]));
        Usage.Running run = in(year);
        return List.of(price.of(
                id.text(),
                sizes[0],
                lifeHours / run.hours(),
                genset.runningCostPerH() * run.hours() + genset.startCost() * run.starts(),
                genset.fuel().price() * run.fuelL()));
    }

    @Override
    public double emittedKg(Pollutant pollutant, Usage year) {
        return gramsPerL.getOrDefault(pollutant, 0.0) * in(year).fuelL() / 1000;
    }

    @Override
    public double fossilKwh(Usage year) {
        return renewable ? 0 : in(year).kwh();
    }

    private Usage.Running in(Usage year) {
        return year.gensets().stream()
                .filter(run -> run.genset().id().equals(id))
                .findFirst()
                .orElseThrow();
    }
}
