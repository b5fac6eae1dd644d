package org.jonaki.control;

import java.util.List;
import org.jonaki.control.balance.MeterPlausibility;
import org.jonaki.control.balance.PowerBalance;
import org.jonaki.control.telemetry.CpuTelemetry;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.time.NetworkTime;

/** Turns the CPUs' reports into the frozen input of a cycle. */
final class TelemetryStage {
    private CpuTelemetry telemetry;
    private PowerBalance balance;
    private MeterPlausibility plausibility = new MeterPlausibility(0);

    TelemetryStage(ControllerConfig config, NetworkTime now) {
        telemetry = CpuTelemetry.of(config.site(), config.timeScale());
        balance = PowerBalance.of(config.site(), telemetry, now);
    }

    void setSite(ControllerConfig config) {
        telemetry = telemetry.withSite(config.site(), config.timeScale());
    }

    void receive(List<Message> inbox, NetworkTime now) {
        telemetry = telemetry.update(inbox, now);
    }

    /** Drops only the messages that cannot be taken in: a lease, even one with a stop, must answer a recent report. */
    void receiveEach(List<Message> inbox, NetworkTime now) {
        inbox.forEach(message -> telemetry = updateOrSkip(message, now));
    }

    private CpuTelemetry updateOrSkip(Message message, NetworkTime now) {
        try {
            return telemetry.update(List.of(message), now);
        } catch (RuntimeException alreadyReported) {
            return telemetry;
        }
    }

    void measure(ControllerConfig config, NetworkTime now) {
        balance = PowerBalance.of(config.site(), telemetry, now);
        plausibility = MeterPlausibility.of(balance, telemetry, now);
    }

    /** Old figures must not pass for new ones, so every source and breaker becomes unknown. */
    void forgetMeasurements(ControllerConfig config, NetworkTime now) {
        balance = PowerBalance.of(config.site(), CpuTelemetry.of(config.site(), config.timeScale()), now);
    }

    CycleInputs freeze(ControllerConfig config, RawInputs raw, NetworkTime now) {
        return new CycleInputs(config, raw, telemetry, balance, plausibility, now);
    }
}
