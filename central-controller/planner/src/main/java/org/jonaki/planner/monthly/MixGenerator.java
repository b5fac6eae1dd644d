package org.jonaki.planner.monthly;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jonaki.input.Range;
import org.jonaki.input.YamlSection;
import org.jonaki.planner.finance.ComponentCost;
import org.jonaki.planner.search.SearchAxis;
import org.jonaki.planner.study.StudyFields;

/**
 * One kind of plant in a {@link MixStudy}.
 *
 * @param availability by month, the share of its rating that it can give; 0 when it is shut
 * @param upkeepPerKwH for each kW of rating in each hour that it is not shut, whether it runs or not
 * @param statedKwh a year's energy, where that is known and need not be worked out
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record MixGenerator(
        String id,
        SearchAxis ratedKw,
        double[] availability,
        double capitalPerKw,
        double replacementPerKw,
        double lifeYears,
        double upkeepPerKwH,
        double upkeepPerKwh,
        double fuelCostPerKwh,
        double heatPerKwh,
        OptionalDouble statedKwh) {

    static MixGenerator read(String id, YamlSection keys) {
        keys.allow("""
                rated_kw, availability, shut, capital_per_kw, replacement_per_kw, life_years, unit_kw,
                upkeep_per_unit_h, upkeep_per_kwh, fuel, heat_recovery, power_to_heat, yearly_kwh""");
        double[] availability = StudyFields.monthly(keys, "availability", Range.FRACTION, 1);
        keys.optional("shut")
                .map(StudyFields::months)
                .ifPresent(months -> months.forEach(month -> availability[month] = 0));
        double capital = keys.required("capital_per_kw").number(Range.NOT_NEGATIVE);
        double heatPerKwh = keys.optional("heat_recovery")
                .map(field -> field.number(Range.FRACTION)
                        / keys.required("power_to_heat").number(Range.between(0.01, 100)))
                .orElse(0.0);
        return new MixGenerator(
                id,
                SearchAxis.sizes(id, keys, "rated_kw"),
                availability,
                capital,
                keys.number("replacement_per_kw", Range.NOT_NEGATIVE, capital),
                keys.required("life_years").number(StudyFields.YEARS),
                keys.optional("upkeep_per_unit_h")
                        .map(field -> field.number(Range.NOT_NEGATIVE)
                                / keys.required("unit_kw").number(Range.POSITIVE))
                        .orElse(0.0),
                keys.number("upkeep_per_kwh", Range.NOT_NEGATIVE, 0),
                keys.optional("fuel")
                        .map(field -> (1 + heatPerKwh) * costPerUsefulKwh(field.section()))
                        .orElse(0.0),
                heatPerKwh,
                keys.optional("yearly_kwh").stream()
                        .mapToDouble(field -> field.number(Range.NOT_NEGATIVE))
                        .findFirst());
    }

    /** The efficiency is that of power and recovered heat together. */
    private static double costPerUsefulKwh(YamlSection fuel) {
        fuel.allow("price, kwh_per_unit, efficiency");
        return fuel.required("price").number(Range.NOT_NEGATIVE)
                / fuel.required("kwh_per_unit").number(Range.POSITIVE)
                / fuel.number("efficiency", Range.POSITIVE_FRACTION, 1);
    }

    /** What a kW of it counts for towards the reserve: its mean in the months when it is not shut. */
    double firmShare() {
        return Arrays.stream(availability).filter(share -> share > 0).average().orElse(0);
    }

    ComponentCost componentCost(double kw, double kwh, double paidShare) {
        int openHours = IntStream.range(0, StudyFields.MONTHS)
                .filter(month -> availability[month] > 0)
                .map(StudyFields::hoursIn)
                .sum();
        double capital = paidShare * capitalPerKw * kw;
        double upkeep = upkeepPerKwH * kw * openHours + upkeepPerKwh * kwh;
        return new ComponentCost(
                id, capital, paidShare * replacementPerKw * kw, lifeYears, upkeep, fuelCostPerKwh * kwh);
    }
}
