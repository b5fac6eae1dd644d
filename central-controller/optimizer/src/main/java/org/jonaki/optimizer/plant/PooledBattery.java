package org.jonaki.optimizer.plant;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jonaki.model.site.EnergyStorage;

/** A site's batteries pooled as one. Power is on the AC side, and positive when charging. */
public record PooledBattery(
        double capacityKwh,
        double floorKwh,
        double maxChargeKw,
        double maxDischargeKw,
        double chargeEfficiency,
        double dischargeEfficiency,
        double wearCostPerKwh) {

    static PooledBattery of(List<EnergyStorage> batteries) {
        double capacityKwh = sum(batteries, EnergyStorage::capacityKwh);
        if (batteries.isEmpty()) {
            return new PooledBattery(0, 0, 0, 0, 1, 1, 0);
        }
        return new PooledBattery(
                capacityKwh,
                sum(batteries, battery -> battery.capacityKwh() * battery.minSoc()),
                sum(batteries, EnergyStorage::maxChargeKw),
                sum(batteries, EnergyStorage::maxDischargeKw),
                sum(batteries, battery -> battery.capacityKwh() * battery.chargeEfficiency()) / capacityKwh,
                sum(batteries, battery -> battery.capacityKwh() * battery.dischargeEfficiency()) / capacityKwh,
                sum(batteries, battery -> battery.capacityKwh() * battery.wearCostPerKwh()) / capacityKwh);
    }

    private static double sum(List<EnergyStorage> batteries, ToDoubleFunction<EnergyStorage> part) {
        double sum = 0;
        for (EnergyStorage battery : batteries) {
            sum += part.applyAsDouble(battery);
        }
        return sum;
    }

    /** The energy between the floor and full. */
    public double rangeKwh() {
        return capacityKwh - floorKwh;
    }

    /** The energy above the floor. A battery under its floor counts as empty, so that there is still an answer. */
    public double usableKwh(double storedKwh) {
        return Math.max(0, Math.min(storedKwh, capacityKwh) - floorKwh);
    }

    public double dischargeLimitKw(double usableKwh, double hours) {
        return Math.min(maxDischargeKw, usableKwh * dischargeEfficiency / hours);
    }

    public double chargeLimitKw(double storedKwh, double hours) {
        return Math.min(maxChargeKw, Math.max(0, capacityKwh - storedKwh) / chargeEfficiency / hours);
    }

    public double changeKwh(double chargeKw, double hours) {
        return chargeKw * hours * (chargeKw > 0 ? chargeEfficiency : 1 / dischargeEfficiency);
    }

    public double chargeKw(double changeKwh, double hours) {
        return changeKwh / hours * (changeKwh > 0 ? 1 / chargeEfficiency : dischargeEfficiency);
    }
}
