package org.jonaki.planner.sizing;

import java.util.List;
import org.jonaki.optimizer.backtest.Usage;
import org.jonaki.planner.money.Finance;
import org.jonaki.planner.money.Outlay;

/** A design with its mean year and its costs. */
record Appraisal(Design design, Usage year, double demandKwh, List<Outlay> outlays, Finance finance) {

    double netPresentCost() {
        return outlays.stream()
                .mapToDouble(outlay -> finance.present(outlay).total())
                .sum();
    }

    double capital() {
        return outlays.stream().mapToDouble(Outlay::capital).sum();
    }

    double servedKwh() {
        return demandKwh - year.unservedKwh();
    }

    double costPerKwh() {
        return netPresentCost() / finance.annuity() / servedKwh();
    }

    double fuelL() {
        return year.gensets().stream().mapToDouble(Usage.Running::fuelL).sum();
    }

    /** Of the energy that was served or sold. */
    double renewableShare() {
        double fossilKwh = design.choices().stream()
                .mapToDouble(choice -> choice.candidate().fossilKwh(year))
                .sum();
        double deliveredKwh = servedKwh() + year.exportKwh();
        return deliveredKwh > 0 ? Math.max(0, 1 - fossilKwh / deliveredKwh) : 0;
    }

    double emittedKg(Pollutant pollutant) {
        return design.choices().stream()
                .mapToDouble(choice -> choice.candidate().emittedKg(pollutant, year))
                .sum();
    }
}
