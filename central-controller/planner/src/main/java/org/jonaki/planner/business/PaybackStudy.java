package org.jonaki.planner.business;

import static org.jonaki.chart.SvgChart.Style.LINES;

import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import org.jonaki.input.Range;
import org.jonaki.input.YamlSection;
import org.jonaki.planner.finance.ProjectFinance;
import org.jonaki.planner.result.NamedValues;
import org.jonaki.planner.result.StudyResult;
import org.jonaki.planner.result.ValueFormat;
import org.jonaki.planner.search.SearchAxis;
import org.jonaki.planner.study.StudyCalculation;

/** How soon the operator and a prosumer get their money back, when all generation is bought at one price and sold at another. */
public final class PaybackStudy implements StudyCalculation {
    private static final String KEYS =
            "investment, connection_fees, kwp, loss_share, diesel_share, diesel_per_kwh, cost_per_year";
    private static final int MAX_PAIRS = 10_000;
    private static final int MAX_CURVES = 6;

    private final SearchAxis buyPrices;
    private final SearchAxis sellPrices;
    private final double operatorInvestment;
    private final double operatorCostPerYear;
    private final double soldKwh;
    private final double boughtKwh;
    private final double prosumerInvestment;
    private final double prosumerCostPerYear;
    private final double prosumerKwh;

    public PaybackStudy(YamlSection study) {
        study.allow("buy_price, sell_price, kwh_per_kwp, operator, prosumers");
        buyPrices = SearchAxis.read("", study.required("buy_price"), Range.NOT_NEGATIVE);
        sellPrices = SearchAxis.read("", study.required("sell_price"), Range.NOT_NEGATIVE);
        if (buyPrices.size() * sellPrices.size() > MAX_PAIRS) {
            throw study.required("sell_price")
                    .problem("makes more pairs with buy_price than the limit of " + MAX_PAIRS);
        }
        double kwhPerKwp = study.required("kwh_per_kwp").number(Range.between(1, 8760));

        YamlSection prosumers = study.required("prosumers").section().allow("count, kwp, investment, upkeep_share");
        prosumerInvestment = prosumers.required("investment").number(Range.POSITIVE);
        prosumerCostPerYear = prosumerInvestment * prosumers.number("upkeep_share", Range.FRACTION, 0);
        prosumerKwh = kwhPerKwp * prosumers.required("kwp").number(Range.POSITIVE);
        boughtKwh = prosumerKwh * prosumers.required("count").integer(Range.between(0, 1e6));

        YamlSection operator = study.required("operator").section().allow(KEYS);
        operatorInvestment = operator.required("investment").number(Range.POSITIVE)
                - operator.number("connection_fees", Range.NOT_NEGATIVE, 0);
        double solarKwh = (boughtKwh + kwhPerKwp * operator.number("kwp", Range.NOT_NEGATIVE, 0))
                * (1 - operator.number("loss_share", Range.FRACTION, 0));
        soldKwh = solarKwh / (1 - operator.number("diesel_share", Range.between(0, 0.99), 0));
        double dieselPerKwh =
                soldKwh > solarKwh ? operator.required("diesel_per_kwh").number(Range.NOT_NEGATIVE) : 0;
        operatorCostPerYear =
                operator.number("cost_per_year", Range.NOT_NEGATIVE, 0) + (soldKwh - solarKwh) * dieselPerKwh;
    }

    @Override
    public StudyResult run(DoubleConsumer progress) {
        List<NamedValues> pairs = sellPrices.values().stream()
                .flatMap(sell -> buyPrices.values().stream().map(buy -> pair(buy, sell)))
                .toList();
        List<NamedValues> fairest =
                sellPrices.values().stream().map(this::fairest).toList();
        NamedValues cheapest = fairest.stream()
                .filter(pair -> Double.isFinite(longerYears(pair)))
                .findFirst()
                .orElse(fairest.get(0));
        boolean withinLimits = Double.isFinite(longerYears(cheapest));
        List<NamedValues> curves = buyPrices.values().stream().map(this::curves).toList();
        String verdict = withinLimits
                ? "Selling at " + Range.plain(cheapest.number("sell_price")) + " and buying at "
                        + Range.plain(cheapest.number("buy_price")) + ", both have their money back in "
                        + ValueFormat.number(longerYears(cheapest)) + " years."
                : "At no pair of prices do both get their money back.";
        String fairestTitle = "For each selling price, the buying price at which both are soonest paid back";
        String[] lines = curves.get(0).namesAfter(1);
        return new StudyResult(verdict, withinLimits, cheapest.and("sold_kwh", soldKwh))
                .withTable("fairest", fairestTitle, fairest)
                .withChart("Payback by buying price, up to 20 years", LINES, curves, "buy_price", lines)
                .withTable("prices", "Every pair of prices", pairs);
    }

    private NamedValues fairest(double sell) {
        return buyPrices.values().stream()
                .map(buy -> pair(buy, sell))
                .min(Comparator.comparingDouble(PaybackStudy::longerYears))
                .orElseThrow();
    }

    private static double longerYears(NamedValues pair) {
        return Math.max(pair.number("operator_payback_years"), pair.number("prosumer_payback_years"));
    }

    private NamedValues curves(double buy) {
        DoubleUnaryOperator shown = years -> years <= 20 ? years : Double.NaN;
        NamedValues row = NamedValues.of("buy_price", buy)
                .and("prosumer_years", shown.applyAsDouble(pair(buy, 0).number("prosumer_payback_years")));
        int stride = (sellPrices.size() + MAX_CURVES - 1) / MAX_CURVES;
        for (int i = 0; i < sellPrices.size(); i += stride) {
            double sell = sellPrices.values().get(i);
            row = row.and(
                    "operator_selling_at_" + Range.plain(sell) + "_years",
                    shown.applyAsDouble(pair(buy, sell).number("operator_payback_years")));
        }
        return row;
    }

    private NamedValues pair(double buy, double sell) {
        double operatorProfit = sell * soldKwh - buy * boughtKwh - operatorCostPerYear;
        double prosumerProfit = buy * prosumerKwh - prosumerCostPerYear;
        return NamedValues.of("buy_price", buy)
                .and("sell_price", sell)
                .and("operator_profit", operatorProfit)
                .and("operator_payback_years", ProjectFinance.paybackYears(operatorInvestment, operatorProfit))
                .and("prosumer_profit", prosumerProfit)
                .and("prosumer_payback_years", ProjectFinance.paybackYears(prosumerInvestment, prosumerProfit));
    }
}
