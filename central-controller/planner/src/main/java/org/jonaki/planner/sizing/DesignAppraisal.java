package org.jonaki.planner.sizing;

import java.util.List;
import org.jonaki.optimizer.backtest.PlantUsage;
import org.jonaki.planner.finance.ComponentCost;
import org.jonaki.planner.finance.ProjectFinance;

/** A design with its mean year and its costs. */
record DesignAppraisal(
        PlantDesign design,
        PlantUsage year,
        double demandKwh,
        List<ComponentCost> componentCosts,
        ProjectFinance finance) {

    double netPresentCost() {
        return componentCosts.stream()
                .mapToDouble(componentCost -> finance.presentCost(componentCost).total())
                .sum();
    }

    double capital() {
        return componentCosts.stream().mapToDouble(ComponentCost::capital).sum();
    }

    double servedKwh() {
        return demandKwh - year.unservedKwh();
    }

    double costPerKwh() {
        return netPresentCost() / finance.annuityFactor() / servedKwh();
    }

    double fuelL() {
        return year.gensetTotal(PlantUsage.GensetUsage::fuelL);
    }

    /** Of the energy that was served or sold. */
    double renewableShare() {
        double fossilKwh = design.components().stream()
                .mapToDouble(component -> component.candidate().fossilKwh(year))
                .sum();
        double deliveredKwh = servedKwh() + year.exportKwh();
        return deliveredKwh > 0 ? Math.max(0, 1 - fossilKwh / deliveredKwh) : 0;
    }

    double emittedKg(Pollutant pollutant) {
        return design.components().stream()
                .mapToDouble(component -> component.candidate().emittedKg(pollutant, year))
                .sum();
    }
}
