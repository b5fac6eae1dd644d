package org.jonaki.control.balance;

import org.jonaki.control.fleet.Contact;
import org.jonaki.control.fleet.Fleet;
import org.jonaki.model.site.Cpu;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.time.Moment;

/**
 * How far the households' meters are believed. A CPU stands in somebody's house and may say anything, so the meter
 * that claims most is believed only up to what the others leave of the sources' power, or to the next one's figure.
 *
 * @param mostKw the most that any one meter is believed to show
 */
public record Credence(double mostKw) {

    public static Credence of(Balance balance, Fleet fleet, Moment now) {
        double largestKw = 0;
        double secondKw = 0;
        double othersKw = 0;
        for (Cpu cpu : balance.site().cpus()) {
            Contact contact = fleet.online(cpu.id(), now).orElse(null);
            if (contact == null
                    || contact.report().local().isApart()
                    || balance.layout().isCutOff(cpu.feeder())) {
                continue;
            }
            double kw = claimKw(contact.report().meter());
            // The largest is kept out of the sum, in which a huge one would drown the rest.
            othersKw += Math.min(kw, largestKw);
            secondKw = Math.max(secondKw, Math.min(kw, largestKw));
            largestKw = Math.max(kw, largestKw);
        }
        return new Credence(Math.max(secondKw, balance.demandKw() - othersKw));
    }

    /** What a meter is taken to show; zero if it shows nothing, or export. */
    public double kw(Readings meter) {
        return Math.min(mostKw, claimKw(meter));
    }

    /** No more than goes with a power factor of 0.45, which is an idling motor's. */
    double kvar(Readings meter) {
        double mostKvar = 2 * kw(meter);
        return Math.max(
                -mostKvar, Math.min(mostKvar, meter.valid(Quantity.REACTIVE_VAR).orElse(0) / 1000));
    }

    private static double claimKw(Readings meter) {
        return Math.max(0, meter.valid(Quantity.POWER_W).orElse(0) / 1000);
    }
}
