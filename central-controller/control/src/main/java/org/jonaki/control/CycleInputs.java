package org.jonaki.control;

import java.time.Instant;
import org.jonaki.control.balance.MeterPlausibility;
import org.jonaki.control.balance.PowerBalance;
import org.jonaki.control.operator.StandingOrders;
import org.jonaki.control.telemetry.CpuTelemetry;
import org.jonaki.model.site.Cpu;
import org.jonaki.protocol.time.NetworkTime;

/** All that is given at one step, before anything is decided. {@code time} is the wall clock's. */
record CycleInputs(
        ControllerConfig charter,
        CpuTelemetry fleet,
        PowerBalance balance,
        MeterPlausibility credence,
        StandingOrders directives,
        Instant time,
        NetworkTime now) {
    static CycleInputs of(
            ControllerConfig config, CpuTelemetry telemetry, StandingOrders orders, Instant time, NetworkTime now) {
        PowerBalance balance = PowerBalance.of(config.site(), telemetry, now);
        return new CycleInputs(
                config,
                telemetry,
                balance,
                MeterPlausibility.of(balance, telemetry, now),
                orders.withoutExpired(config.timeScale().plantTime(now)),
                time,
                now);
    }

    NetworkTime plantNow() {
        return charter.timeScale().plantTime(now);
    }

    /** Whether a CPU's sources must be kept off the line: in an emergency, and on a branch that is open or locked out. */
    boolean isolates(Cpu cpu) {
        return cpu.formsGrid()
                && (directives.isEmergencyStop()
                        || balance.site().pathTo(cpu.feeder()).stream()
                                .anyMatch(feeder -> directives.mustBeOpen(feeder)
                                        || balance.topology().cutOffFeeders().contains(feeder)));
    }
}
