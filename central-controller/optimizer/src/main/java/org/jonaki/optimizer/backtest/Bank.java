package org.jonaki.optimizer.backtest;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jonaki.model.site.Battery;
import org.jonaki.protocol.Id;

/** The physics of a site's batteries, taken as one bank. Discharge is positive. */
final class Bank {
    private final List<Battery> batteries;
    private final double capacityKwh;
    private final double floorKwh;
    private final double chargeEfficiency;
    private final double dischargeEfficiency;
    private final double wearCostPerKwh;
    private final double maxChargeKw;
    private final double maxDischargeKw;
    private double storedKwh;

    Bank(List<Battery> batteries) {
        this.batteries = batteries;
        capacityKwh = batteries.stream().mapToDouble(Battery::capacityKwh).sum();
        maxChargeKw = batteries.stream().mapToDouble(Battery::maxChargeKw).sum();
        maxDischargeKw = batteries.stream().mapToDouble(Battery::maxDischargeKw).sum();
        floorKwh = capacityKwh * byCapacity(Battery::minSoc);
        storedKwh = capacityKwh * byCapacity(Battery::initialSoc);
        chargeEfficiency = byCapacity(Battery::chargeEfficiency);
        dischargeEfficiency = byCapacity(Battery::dischargeEfficiency);
        wearCostPerKwh = byCapacity(Battery::wearCostPerKwh);
    }

    private double byCapacity(ToDoubleFunction<Battery> property) {
        return batteries.stream()
                .mapToDouble(battery -> property.applyAsDouble(battery) * (battery.capacityKwh() / capacityKwh))
                .sum();
    }

    double storedKwh() {
        return storedKwh;
    }

    double wearCost(double kw, double hours) {
        return Math.max(0, kw) * hours * wearCostPerKwh;
    }

    /** Gives or takes as much of the wanted power as its limits allow, and returns that. */
    double run(double wantedKw, double hours) {
        if (batteries.isEmpty()) {
            return 0;
        }
        if (wantedKw > 0) {
            double leftKw = Math.max(0, storedKwh - floorKwh) * dischargeEfficiency / hours;
            double kw = Math.min(wantedKw, Math.min(maxDischargeKw, leftKw));
            storedKwh -= kw * hours / dischargeEfficiency;
            return kw;
        }
        double roomKw = Math.max(0, capacityKwh - storedKwh) / chargeEfficiency / hours;
        double kw = Math.min(-wantedKw, Math.min(maxChargeKw, roomKw));
        storedKwh += kw * hours * chargeEfficiency;
        return -kw;
    }

    /** Shares the bank's power among its batteries, by their ratings. */
    void share(double kw, Map<Id, Double> sourceKw) {
        for (Battery battery : batteries) {
            double part = kw > 0 ? battery.maxDischargeKw() / maxDischargeKw : battery.maxChargeKw() / maxChargeKw;
            sourceKw.put(battery.id(), kw * part);
        }
    }
}
