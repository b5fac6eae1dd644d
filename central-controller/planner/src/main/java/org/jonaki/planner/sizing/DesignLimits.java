package org.jonaki.planner.sizing;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jonaki.input.Range;
import org.jonaki.input.YamlSection;

/** What a design must keep to. Unserved load is a share of the demand, and fuel and CO₂ are for a year. */
record DesignLimits(
        double maxUnservedShare, double minRenewableShare, double maxCapital, double maxFuelL, double maxCo2Kg) {

    static DesignLimits read(YamlSection limits) {
        limits.allow("max_unserved_share, min_renewable_share, max_capital, max_fuel_l, max_co2_kg");
        return new DesignLimits(
                limits.number("max_unserved_share", Range.FRACTION, 0),
                limits.number("min_renewable_share", Range.FRACTION, 0),
                limits.number("max_capital", Range.NOT_NEGATIVE, Double.POSITIVE_INFINITY),
                limits.number("max_fuel_l", Range.NOT_NEGATIVE, Double.POSITIVE_INFINITY),
                limits.number("max_co2_kg", Range.NOT_NEGATIVE, Double.POSITIVE_INFINITY));
    }

    /** By how much each limit that is broken is broken, as a share. */
    Map<String, Double> violations(DesignAppraisal design) {
        var violation = new LinkedHashMap<String, Double>();
        violation.put("max_unserved_share", design.year().unservedKwh() / design.demandKwh() - maxUnservedShare);
        violation.put("min_renewable_share", minRenewableShare - design.renewableShare());
        violation.put("max_capital", 1 - maxCapital / design.capital());
        violation.put("max_fuel_l", 1 - maxFuelL / design.fuelL());
        violation.put("max_co2_kg", 1 - maxCo2Kg / design.emittedKg(Pollutant.CO2));
        violation.values().removeIf(share -> !(share > 1e-9));
        return violation;
    }
}
