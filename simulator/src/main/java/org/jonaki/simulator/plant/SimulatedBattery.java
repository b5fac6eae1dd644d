package org.jonaki.simulator.plant;

import org.jonaki.model.site.EnergyStorage;

/** A battery with a grid-forming inverter. */
public final class SimulatedBattery extends GridFormingSource {
    /** Charging tapers to nothing over this last share of the capacity. */
    private static final double TAPER_SOC = 0.05;

    private static final double DROOP = 0.01;

    /** It keeps to its limit while the frequency is within this of nominal, which is the gensets' droop range. */
    private static final double DEAD_BAND = 0.01;

    private static final double SURGE_RATIO = 1.5;
    private static final double INERTIA_S = 1;
    private static final double FAULT_CURRENT_RATIO = 2;

    /** The charge above its cut-off that it needs to black-start. */
    private static final double RESTART_SOC = 0.01;

    private final EnergyStorage battery;
    private double soc;
    private double limitKw = Double.POSITIVE_INFINITY;
    private double availableDischargeKw;
    private double availableChargeKw;

    SimulatedBattery(Busbar bus, EnergyStorage battery) {
        super(bus, battery.maxDischargeKw(), 0, INERTIA_S, FAULT_CURRENT_RATIO);
        this.battery = battery;
        this.soc = battery.initialSoc();
    }

    public double soc() {
        return soc;
    }

    public void setSoc(double newSoc) {
        soc = newSoc;
    }

    /** The cost of its wear so far. */
    public double cost() {
        return exportKwh() * battery.wearCostPerKwh();
    }

    public double maxChargeKw() {
        return battery.maxChargeKw();
    }

    /** Infinite if there is none. */
    public double limitKw() {
        return limitKw;
    }

    /**
     * Beside a genset or a grid it gives exactly this, and beside other batteries at most this. Alone, it gives what
     * the load takes.
     */
    public void setLimitKw(double kw) {
        limitKw = kw;
    }

    @Override
    boolean canBlackStart() {
        return super.canBlackStart() && soc > cutOffSoc() + RESTART_SOC;
    }

    @Override
    void prepare(PlantStep step) {
        super.prepare(step);
        double kwPerSoc = battery.capacityKwh() * 3_600 / step.seconds();
        double headroomSoc = Math.max(0, 1 - soc);
        availableDischargeKw = Math.min(
                SURGE_RATIO * ratedKw(), Math.max(0, soc - cutOffSoc()) * kwPerSoc * battery.dischargeEfficiency());
        availableChargeKw = Math.min(
                maxChargeKw() * Math.min(1, headroomSoc / TAPER_SOC),
                headroomSoc * kwPerSoc / battery.chargeEfficiency());
    }

    @Override
    double droopKw(double frequency, ParallelSources parallel) {
        double underFrequency = 1 - frequency;
        double kw = ratedKw() * underFrequency / DROOP;
        if (parallel != ParallelSources.NONE && limitKw < ratedKw()) {
            double pastBand = underFrequency - limit(underFrequency, DEAD_BAND);
            double limitedKw = Math.max(limitKw, -availableChargeKw) + ratedKw() * pastBand / DROOP;
            kw = parallel == ParallelSources.GENSET_OR_GRID ? limitedKw : Math.min(kw, limitedKw);
        }
        return Math.max(-availableChargeKw, Math.min(availableDischargeKw, kw));
    }

    @Override
    void deliver(double outputKw, double outputKvar, double seconds) {
        super.deliver(outputKw, outputKvar, seconds);
        double drainKw =
                outputKw > 0 ? outputKw / battery.dischargeEfficiency() : outputKw * battery.chargeEfficiency();
        soc = Math.max(0, Math.min(1, soc - drainKw * seconds / 3_600 / battery.capacityKwh()));
    }

    /** Its own protection cuts it off at half of the floor that dispatch is meant to keep. */
    private double cutOffSoc() {
        return battery.minSoc() / 2;
    }
}
