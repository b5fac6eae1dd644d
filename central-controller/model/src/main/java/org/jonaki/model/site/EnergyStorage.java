package org.jonaki.model.site;

/** A source that takes energy in and gives it back later. Dispatch pools all of a site's storage. */
public sealed interface EnergyStorage extends Source permits Battery {
    double capacityKwh();

    double maxChargeKw();

    double maxDischargeKw();

    double chargeEfficiency();

    double dischargeEfficiency();

    /** The state of charge under which dispatch does not take it. */
    double minSoc();

    /** The state of charge at which a simulation starts. */
    double initialSoc();

    /** For each kWh discharged. */
    double wearCostPerKwh();
}
