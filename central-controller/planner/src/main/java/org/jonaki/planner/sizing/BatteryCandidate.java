package org.jonaki.planner.sizing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jonaki.input.Range;
import org.jonaki.input.YamlSection;
import org.jonaki.model.site.Battery;
import org.jonaki.optimizer.backtest.KineticParameters;
import org.jonaki.optimizer.backtest.PlantUsage;
import org.jonaki.planner.finance.ComponentCost;
import org.jonaki.planner.search.SearchAxis;
import org.jonaki.protocol.Id;

/**
 * A battery, with a converter that may be sized apart from it.
 *
 * @param unit one kWh of it, without the converter
 * @param lifeCycles what may be drawn from its cells before it is worn out, in capacities
 */
record BatteryCandidate(
        Battery unit,
        List<SearchAxis> axes,
        UnitCost price,
        double lifeCycles,
        Optional<Converter> converter,
        Optional<KineticParameters> kinetics)
        implements SourceCandidate {

    private static final Range EFFICIENCY = Range.between(0.4, 1);
    private static final Range RATE = Range.between(0.01, 20);

    record Converter(SearchAxis ratedKw, double efficiency, UnitCost price) {}

    static BatteryCandidate read(String id, YamlSection keys) {
        keys.allow("""
                capacity_kwh, charge_kw_per_kwh, discharge_kw_per_kwh, charge_efficiency, discharge_efficiency,
                min_soc, initial_soc, kinetic, converter, cost""");
        YamlSection cost = keys.required("cost").section().alsoAllowing("life_cycles");
        UnitCost price = UnitCost.read(cost);
        double lifeCycles = cost.number("life_cycles", Range.between(1, 1e6), Double.POSITIVE_INFINITY);
        var unit = new Battery(
                new Id(id),
                1,
                keys.number("charge_kw_per_kwh", RATE, 0.5),
                keys.number("discharge_kw_per_kwh", RATE, 0.5),
                keys.number("charge_efficiency", EFFICIENCY, 0.95),
                keys.number("discharge_efficiency", EFFICIENCY, 0.95),
                keys.number("min_soc", Range.FRACTION, 0.2),
                keys.number("initial_soc", Range.FRACTION, 0.5),
                price.replacement() / lifeCycles);
        var axes = new ArrayList<>(List.of(SearchAxis.sizes(id, keys, "capacity_kwh")));
        Optional<Converter> converter = keys.optional("converter").map(field -> converter(field.section()));
        converter.ifPresent(one -> axes.add(one.ratedKw()));
        Optional<KineticParameters> kinetics = keys.optional("kinetic").map(field -> kinetics(field.section()));
        return new BatteryCandidate(unit, axes, price, lifeCycles, converter, kinetics);
    }

    private static Converter converter(YamlSection keys) {
        keys.allow("rated_kw, efficiency, cost");
        return new Converter(
                SearchAxis.sizes("converter", keys, "rated_kw"),
                keys.number("efficiency", EFFICIENCY, 0.95),
                UnitCost.read(keys.required("cost").section()));
    }

    private static KineticParameters kinetics(YamlSection keys) {
        keys.allow("capacity_ratio, rate_per_h");
        return new KineticParameters(
                keys.required("capacity_ratio").number(Range.between(0.01, 1)),
                keys.required("rate_per_h").number(Range.between(0.01, 100)));
    }

    /** As a site file has it: with the converter's limit and losses taken in. */
    @Override
    public Battery source(double[] sizes) {
        double converterKw = converter.isPresent() ? sizes[1] : Double.POSITIVE_INFINITY;
        double through = converter.map(Converter::efficiency).orElse(1.0);
        double dischargeEfficiency = unit.dischargeEfficiency() * through;
        return new Battery(
                unit.id(),
                sizes[0],
                Math.min(converterKw, sizes[0] * unit.maxChargeKw() / through),
                Math.min(converterKw, sizes[0] * unit.maxDischargeKw() * through),
                unit.chargeEfficiency() * through,
                dischargeEfficiency,
                unit.minSoc(),
                unit.initialSoc(),
                unit.wearCostPerKwh() / dischargeEfficiency);
    }

    @Override
    public List<ComponentCost> componentCosts(double[] sizes, PlantUsage year) {
        double cycles = year.dischargedKwh() / source(sizes).dischargeEfficiency() / sizes[0];
        ComponentCost cells =
                price.of(unit.id().text(), sizes[0], cycles > 0 ? lifeCycles / cycles : Double.POSITIVE_INFINITY, 0, 0);
        return converter
                .map(one -> List.of(cells, one.price().of("converter", sizes[1])))
                .orElse(List.of(cells));
    }
}
