package org.jonaki.model.site;

import org.jonaki.protocol.Id;

/** A battery with its inverter. */
public record Battery(
        Id id,
        double capacityKwh,
        double maxChargeKw,
        double maxDischargeKw,
        double chargeEfficiency,
        double dischargeEfficiency,
        double minSoc,
        double initialSoc,
        double wearCostPerKwh)
        implements EnergyStorage {

    @Override
    public String kind() {
        return "battery";
    }

    @Override
    public double ratedKw() {
        return maxDischargeKw;
    }

    /** The same, for a simulation that starts at this charge. */
    public Battery chargedTo(double soc) {
        return new Battery(
                id,
                capacityKwh,
                maxChargeKw,
                maxDischargeKw,
                chargeEfficiency,
                dischargeEfficiency,
                minSoc,
                soc,
                wearCostPerKwh);
    }
}
