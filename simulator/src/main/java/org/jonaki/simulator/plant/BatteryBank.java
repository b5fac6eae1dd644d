package org.jonaki.simulator.plant;

import org.jonaki.model.site.Battery;

/** A battery with a grid-forming inverter. */
public final class BatteryBank extends Generation {
    /** Charging tapers to nothing over this last share of the capacity. */
    private static final double TAPER = 0.05;

    private final Battery battery;
    private double soc;
    private double limitKw = Double.POSITIVE_INFINITY;

    BatteryBank(Battery battery) {
        super(battery.maxDischargeKw());
        this.battery = battery;
        this.soc = battery.initialSoc();
    }

    public double soc() {
        return soc;
    }

    public void setSoc(double charge) {
        soc = charge;
    }

    public double maxChargeKw() {
        return battery.maxChargeKw();
    }

    /** Heeded only beside a genset: an inverter that holds the grid up alone gives what the load takes. */
    public void limitTo(double kw) {
        limitKw = kw;
    }

    double preferredKw(double hours) {
        return Math.max(-canTakeKw(hours), Math.min(limitKw, canGiveKw(hours)));
    }

    /** Its own protection cuts it off at half of the floor that dispatch is meant to keep. */
    double canGiveKw(double hours) {
        double aboveCutOffKwh = Math.max(0, soc - battery.minSoc() / 2) * battery.capacityKwh();
        return Math.min(ratedKw(), aboveCutOffKwh * battery.dischargeEfficiency() / hours);
    }

    double canTakeKw(double hours) {
        double room = Math.max(0, 1 - soc);
        return Math.min(
                maxChargeKw() * Math.min(1, room / TAPER),
                room * battery.capacityKwh() / battery.chargeEfficiency() / hours);
    }

    @Override
    void give(double givenKw, double hours) {
        super.give(givenKw, hours);
        double drainKw = givenKw > 0 ? givenKw / battery.dischargeEfficiency() : givenKw * battery.chargeEfficiency();
        soc = Math.max(0, soc - drainKw * hours / battery.capacityKwh());
    }
}
