package org.jonaki.control.balance;

import org.jonaki.control.telemetry.CpuTelemetry;
import org.jonaki.control.telemetry.ReceivedReport;
import org.jonaki.model.site.Cpu;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.time.NetworkTime;

/**
 * How far the households' meters are believed. A CPU stands in somebody's house and may say anything, so the meter
 * that claims most is believed only up to what the others leave of the sources' power, or to the next one's figure.
 *
 * @param maxKw the most that any one meter is believed to show
 */
public record MeterPlausibility(double maxKw) {

    public static MeterPlausibility of(PowerBalance balance, CpuTelemetry telemetry, NetworkTime now) {
        double largestKw = 0;
        double secondKw = 0;
        double othersKw = 0;
        for (Cpu cpu : balance.site().cpus()) {
            ReceivedReport received = telemetry.online(cpu.id(), now).orElse(null);
            if (received == null
                    || received.report().local().isApart()
                    || balance.topology().isCutOff(cpu.feeder())) {
                continue;
            }
            double kw = reportedKw(received.report().meter());
            // The largest is kept out of the sum, in which a huge one would drown the rest.
            othersKw += Math.min(kw, largestKw);
            secondKw = Math.max(secondKw, Math.min(kw, largestKw));
            largestKw = Math.max(kw, largestKw);
        }
        return new MeterPlausibility(Math.max(secondKw, balance.demandKw() - othersKw));
    }

    /** What a meter is taken to show; zero if it shows nothing, or export. */
    public double kw(Readings meter) {
        return Math.min(maxKw, reportedKw(meter));
    }

    /** No more than goes with a power factor of 0.45, which is an idling motor's. */
    double kvar(Readings meter) {
        double maxKvar = 2 * kw(meter);
        return Math.max(
                -maxKvar, Math.min(maxKvar, meter.valid(Quantity.REACTIVE_VAR).orElse(0) / 1000));
    }

    private static double reportedKw(Readings meter) {
        return Math.max(0, meter.valid(Quantity.POWER_W).orElse(0) / 1000);
    }
}
