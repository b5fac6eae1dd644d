package org.jonaki.optimizer.backtest;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jonaki.model.site.EnergyStorage;
import org.jonaki.optimizer.plant.DispatchRule;
import org.jonaki.protocol.Id;
import org.jspecify.annotations.Nullable;

/** The physics of a site's batteries, taken as one bank, in steps of one length. Discharge is positive. */
final class BacktestBattery {
    private final List<EnergyStorage> batteries;
    private final double hours;
    private final double capacityKwh;
    private final double floorKwh;
    private final double wearCostPerKwh;
    private final double maxChargeKw;
    private final double maxDischargeKw;

    // Between stored energy and power for a step, each way. A study is a third slower if they are divided anew.
    private final double kwhPerKwIn;
    private final double kwhPerKwOut;
    private final double kwInPerKwh;
    private final double kwOutPerKwh;

    private final @Nullable KineticBattery kinetic;
    private double storedKwh;

    BacktestBattery(List<EnergyStorage> batteries, Optional<KineticParameters> kinetics, double hours) {
        this.batteries = batteries;
        this.hours = hours;
        capacityKwh = batteries.stream().mapToDouble(EnergyStorage::capacityKwh).sum();
        maxChargeKw = batteries.stream().mapToDouble(EnergyStorage::maxChargeKw).sum();
        maxDischargeKw =
                batteries.stream().mapToDouble(EnergyStorage::maxDischargeKw).sum();
        floorKwh = capacityKwh * capacityWeighted(EnergyStorage::minSoc);
        storedKwh = capacityKwh * capacityWeighted(EnergyStorage::initialSoc);
        wearCostPerKwh = capacityWeighted(EnergyStorage::wearCostPerKwh);
        kwhPerKwIn = batteries.isEmpty() ? hours : hours * capacityWeighted(EnergyStorage::chargeEfficiency);
        kwhPerKwOut = batteries.isEmpty() ? hours : hours / capacityWeighted(EnergyStorage::dischargeEfficiency);
        kwInPerKwh = 1 / kwhPerKwIn;
        kwOutPerKwh = 1 / kwhPerKwOut;
        kinetic = kinetics.map(model -> new KineticBattery(model, capacityKwh, storedKwh, hours))
                .orElse(null);
    }

    private double capacityWeighted(ToDoubleFunction<EnergyStorage> property) {
        return batteries.stream()
                .mapToDouble(battery -> property.applyAsDouble(battery) * (battery.capacityKwh() / capacityKwh))
                .sum();
    }

    double storedKwh() {
        return storedKwh;
    }

    /** The charge that a controller would read. A kinetic battery that cannot carry the load looks nearly empty. */
    double apparentKwh(double wantedKw) {
        boolean sags = kinetic != null && wantedKw > dischargeLimitKw() && dischargeLimitKw() < maxDischargeKw;
        return sags ? Math.min(storedKwh, floorKwh + dischargeLimitKw() * kwhPerKwOut) : storedKwh;
    }

    double wearCost(double kw) {
        return Math.max(0, kw) * hours * wearCostPerKwh;
    }

    double dischargeLimitKw() {
        double kw = DispatchRule.clamp(0, (storedKwh - floorKwh) * kwOutPerKwh, maxDischargeKw);
        return kinetic == null
                ? kw
                : DispatchRule.clamp(0, kinetic.maxDischargeKw(storedKwh) * hours * kwOutPerKwh, kw);
    }

    double chargeLimitKw() {
        double kw = DispatchRule.clamp(0, (capacityKwh - storedKwh) * kwInPerKwh, maxChargeKw);
        return kinetic == null ? kw : DispatchRule.clamp(0, kinetic.maxChargeKw(storedKwh) * hours * kwInPerKwh, kw);
    }

    /** Gives or takes as much of the wanted power as its limits allow, and returns that. */
    double run(double wantedKw) {
        double kw;
        double drawnKwh;
        if (wantedKw > 0) {
            double maxKw = dischargeLimitKw();
            kw = wantedKw < maxKw ? wantedKw : maxKw;
            drawnKwh = kw * kwhPerKwOut;
        } else {
            double minKw = -chargeLimitKw();
            kw = wantedKw > minKw ? wantedKw : minKw;
            drawnKwh = kw * kwhPerKwIn;
        }
        if (kinetic != null) {
            kinetic.draw(storedKwh, drawnKwh / hours);
        }
        storedKwh -= drawnKwh;
        return kw;
    }

    /** Shares the bank's power among its batteries, by their ratings. */
    void share(double kw, Map<Id, Double> sourceKw) {
        for (EnergyStorage battery : batteries) {
            double part = kw > 0 ? battery.maxDischargeKw() / maxDischargeKw : battery.maxChargeKw() / maxChargeKw;
            sourceKw.put(battery.id(), kw * part);
        }
    }
}
