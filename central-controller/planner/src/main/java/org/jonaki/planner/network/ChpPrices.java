package org.jonaki.planner.network;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jonaki.input.Range;
import org.jonaki.input.YamlSection;
import org.jonaki.planner.study.StudyFields;

/**
 * The prices of a {@link ChpStudy}. Each site has every kind of unit, in shares that go inversely with their prices.
 *
 * @param heatPerKwh what reaches customers, through the exchanger, with each kWh of electricity
 */
record ChpPrices(
        Map<String, Double> shares,
        double capitalPerKw,
        double runningPerKwh,
        double heatPerKwh,
        double fixedCapital,
        EnergyPrices tariff) {

    private record Unit(String id, double capitalPerKw, double runningPerKwh, double heatPerKwh) {
        static Unit read(String id, YamlSection keys) {
            keys.allow("capital_per_kw, running_per_kwh, heat_per_kwh");
            return new Unit(
                    id,
                    keys.required("capital_per_kw").number(Range.between(0.01, 1e12)),
                    keys.required("running_per_kwh").number(Range.NOT_NEGATIVE),
                    keys.required("heat_per_kwh").number(Range.between(0.1, 20)));
        }
    }

    /** What customers pay, and what the utility pays and charges. It also pays for the losses that it is spared. */
    record EnergyPrices(
            double perKwh,
            double perMonth,
            double perPeakKwMonth,
            double perHeatKwh,
            double exportPerKwh,
            double importPerKwh) {

        static EnergyPrices read(YamlSection keys) {
            keys.allow("per_kwh, per_month, per_peak_kw_month, per_heat_kwh, export_price, import_price");
            double perKwh = keys.required("per_kwh").number(Range.NOT_NEGATIVE);
            return new EnergyPrices(
                    perKwh,
                    keys.number("per_month", Range.NOT_NEGATIVE, 0),
                    keys.number("per_peak_kw_month", Range.NOT_NEGATIVE, 0),
                    keys.required("per_heat_kwh").number(Range.NOT_NEGATIVE),
                    keys.number("export_price", Range.NOT_NEGATIVE, 0),
                    keys.number("import_price", Range.NOT_NEGATIVE, perKwh));
        }
    }

    record StorePrice(double fixed, double perKwh, double efficiency) {

        static StorePrice read(YamlSection keys) {
            keys.allow("fixed, capital_per_kwh, efficiency");
            return new StorePrice(
                    keys.number("fixed", Range.NOT_NEGATIVE, 0),
                    keys.required("capital_per_kwh").number(Range.NOT_NEGATIVE),
                    keys.number("efficiency", Range.POSITIVE_FRACTION, 1));
        }

        double of(DailyStorage store) {
            return store.capacityKwh() > 0 ? fixed + perKwh * store.capacityKwh() : 0;
        }
    }

    static ChpPrices read(YamlSection study) {
        List<Unit> units = StudyFields.entries(study.required("units"), 6, Unit::read);
        double weight =
                units.stream().mapToDouble(unit -> 1 / unit.capitalPerKw).sum();
        ToDoubleFunction<ToDoubleFunction<Unit>> mean = part -> units.stream()
                        .mapToDouble(unit -> part.applyAsDouble(unit) / unit.capitalPerKw)
                        .sum()
                / weight;
        var shares = new LinkedHashMap<String, Double>();
        units.forEach(unit -> shares.put(unit.id, 1 / unit.capitalPerKw / weight));
        YamlSection exchanger = study.section("exchanger").allow("capital_per_kw, efficiency");
        return new ChpPrices(
                shares,
                mean.applyAsDouble(Unit::capitalPerKw) + exchanger.number("capital_per_kw", Range.NOT_NEGATIVE, 0),
                mean.applyAsDouble(Unit::runningPerKwh),
                mean.applyAsDouble(Unit::heatPerKwh) * exchanger.number("efficiency", Range.POSITIVE_FRACTION, 1),
                study.section("economics").number("fixed", Range.NOT_NEGATIVE, 0),
                EnergyPrices.read(study.required("tariff").section()));
    }
}
