package org.jonaki.control;

import java.time.Instant;
import org.jonaki.control.balance.MeterPlausibility;
import org.jonaki.control.balance.PowerBalance;
import org.jonaki.control.telemetry.CpuTelemetry;
import org.jonaki.control.time.TimeScale;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.protocol.time.PlantTime;

/** The frozen input of one cycle. Every stage sees the same. */
record CycleInputs(
        ControllerConfig config,
        RawInputs raw,
        CpuTelemetry telemetry,
        PowerBalance balance,
        MeterPlausibility plausibility,
        NetworkTime now) {
    Site site() {
        return config.site();
    }

    TimeScale timeScale() {
        return config.timeScale();
    }

    PlantTime plantNow() {
        return timeScale().plantTime(now);
    }

    /** By the wall clock. */
    Instant time() {
        return raw.time();
    }

    PolicyOverrides.Input forPolicy() {
        return new PolicyOverrides.Input(site(), time(), balance.figures(), balance.gensets());
    }
}
