package org.jonaki.planner.finance;

import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BisectionSolver;
import org.jonaki.input.Range;
import org.jonaki.input.YamlSection;
import org.jonaki.planner.result.NamedValues;

/**
 * How money is valued over a project. Purchases fall at its start, and running costs at the end of each year.
 *
 * @param discountRate the nominal one
 */
public record ProjectFinance(int years, double discountRate, double inflation) {
    private static final double MAX_RETURN = 1e6;

    public static ProjectFinance read(YamlSection economics) {
        economics.allow("years, discount_rate, inflation");
        return new ProjectFinance(
                economics.required("years").integer(Range.between(1, 100)),
                economics.required("discount_rate").number(Range.FRACTION),
                economics.number("inflation", Range.FRACTION, 0));
    }

    /** What to save each year, at interest, to have 1 at the end. */
    public static double sinkingFundFactor(double rate, double years) {
        return rate == 0 ? 1 / years : rate / Math.expm1(years * Math.log1p(rate));
    }

    /** The present value of 1 a year for the project's life. Its inverse is the capital recovery factor. */
    public double annuityFactor() {
        return presentValueOfSeries(1, years);
    }

    public ComponentCost.Present presentCost(ComponentCost cost) {
        double life = cost.lifeYears();
        // A part that wears out just as the project ends is not bought again.
        double replacements = Math.max(0, Math.ceil(years / life - 1e-9) - 1);
        double leftShare = replacements + 1 - years / life;
        double annuity = annuityFactor();
        double replacement = cost.replacement() * presentValueOfSeries(life, replacements);
        double salvage = 0 - cost.replacement() * leftShare * Math.exp(years * logDiscountFactor());
        return new ComponentCost.Present(
                cost.capital(), replacement, cost.upkeepPerYear() * annuity, cost.energyPerYear() * annuity, salvage);
    }

    public double netPresentValue(double investment, double gainPerYear) {
        return gainPerYear * annuityFactor() - investment;
    }

    /** The nominal discount rate at which the net present value is zero, or NaN if there is none. */
    private double internalRateOfReturn(double investment, double gainPerYear) {
        UnivariateFunction worth =
                rate -> new ProjectFinance(years, rate, inflation).netPresentValue(investment, gainPerYear);
        boolean crosses = worth.value(-0.99) > 0 && worth.value(MAX_RETURN) < 0;
        return crosses ? new BisectionSolver(1e-12).solve(1_000, worth, -0.99, MAX_RETURN) : Double.NaN;
    }

    public NamedValues returns(double investment, double gainPerYear) {
        return NamedValues.of("investment", investment)
                .and("gain_per_year", gainPerYear)
                .and("net_present_value", netPresentValue(investment, gainPerYear))
                .and("irr_percent", 100 * internalRateOfReturn(investment, gainPerYear))
                .and("payback_years", paybackYears(investment, gainPerYear));
    }

    /** Without discounting. It is infinite if nothing is gained. */
    public static double paybackYears(double investment, double gainPerYear) {
        return gainPerYear > 0 ? Math.max(0, investment) / gainPerYear : Double.POSITIVE_INFINITY;
    }

    /** The present value of paying 1 this many times, at even spans. */
    private double presentValueOfSeries(double everyYears, double times) {
        double log = everyYears * logDiscountFactor();
        return log == 0 ? times : Math.exp(log) * Math.expm1(times * log) / Math.expm1(log);
    }

    private double logDiscountFactor() {
        return Math.log1p(inflation) - Math.log1p(discountRate);
    }
}
