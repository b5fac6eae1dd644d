package org.jonaki.optimizer.backtest;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jonaki.model.site.Battery;
import org.jonaki.optimizer.plant.Rule;
import org.jonaki.protocol.Id;
import org.jspecify.annotations.Nullable;

/** The physics of a site's batteries, taken as one bank, in steps of one length. Discharge is positive. */
final class Bank {
    private final List<Battery> batteries;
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

    private final @Nullable TwoTanks tanks;
    private double storedKwh;

    Bank(List<Battery> batteries, Optional<Kinetics> kinetics, double hours) {
        this.batteries = batteries;
        this.hours = hours;
        capacityKwh = batteries.stream().mapToDouble(Battery::capacityKwh).sum();
        maxChargeKw = batteries.stream().mapToDouble(Battery::maxChargeKw).sum();
        maxDischargeKw = batteries.stream().mapToDouble(Battery::maxDischargeKw).sum();
        floorKwh = capacityKwh * byCapacity(Battery::minSoc);
        storedKwh = capacityKwh * byCapacity(Battery::initialSoc);
        wearCostPerKwh = byCapacity(Battery::wearCostPerKwh);
        kwhPerKwIn = batteries.isEmpty() ? hours : hours * byCapacity(Battery::chargeEfficiency);
        kwhPerKwOut = batteries.isEmpty() ? hours : hours / byCapacity(Battery::dischargeEfficiency);
        kwInPerKwh = 1 / kwhPerKwIn;
        kwOutPerKwh = 1 / kwhPerKwOut;
        tanks = kinetics.map(model -> new TwoTanks(model, capacityKwh, storedKwh, hours))
                .orElse(null);
    }

    private double byCapacity(ToDoubleFunction<Battery> property) {
        return batteries.stream()
                .mapToDouble(battery -> property.applyAsDouble(battery) * (battery.capacityKwh() / capacityKwh))
                .sum();
    }

    double storedKwh() {
        return storedKwh;
    }

    /** The charge that a controller would read. A kinetic battery that cannot carry the load looks nearly empty. */
    double seenKwh(double wantedKw) {
        boolean sags = tanks != null && wantedKw > canGiveKw() && canGiveKw() < maxDischargeKw;
        return sags ? Math.min(storedKwh, floorKwh + canGiveKw() * kwhPerKwOut) : storedKwh;
    }

    double wearCost(double kw) {
        return Math.max(0, kw) * hours * wearCostPerKwh;
    }

    double canGiveKw() {
        double kw = Rule.within(0, (storedKwh - floorKwh) * kwOutPerKwh, maxDischargeKw);
        return tanks == null ? kw : Rule.within(0, tanks.mostOutKw(storedKwh) * hours * kwOutPerKwh, kw);
    }

    double canTakeKw() {
        double kw = Rule.within(0, (capacityKwh - storedKwh) * kwInPerKwh, maxChargeKw);
        return tanks == null ? kw : Rule.within(0, tanks.mostInKw(storedKwh) * hours * kwInPerKwh, kw);
    }

    /** Gives or takes as much of the wanted power as its limits allow, and returns that. */
    double run(double wantedKw) {
        double kw;
        double drawnKwh;
        if (wantedKw > 0) {
            double mostKw = canGiveKw();
            kw = wantedKw < mostKw ? wantedKw : mostKw;
            drawnKwh = kw * kwhPerKwOut;
        } else {
            double leastKw = -canTakeKw();
            kw = wantedKw > leastKw ? wantedKw : leastKw;
            drawnKwh = kw * kwhPerKwIn;
        }
        if (tanks != null) {
            tanks.draw(storedKwh, drawnKwh / hours);
        }
        storedKwh -= drawnKwh;
        return kw;
    }

    /** Shares the bank's power among its batteries, by their ratings. */
    void share(double kw, Map<Id, Double> sourceKw) {
        for (Battery battery : batteries) {
            double part = kw > 0 ? battery.maxDischargeKw() / maxDischargeKw : battery.maxChargeKw() / maxChargeKw;
            sourceKw.put(battery.id(), kw * part);
        }
    }
}
