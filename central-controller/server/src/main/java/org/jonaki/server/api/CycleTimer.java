package org.jonaki.server.api;

import io.micrometer.core.instrument.Timer;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.stream.LongStream;
import org.jonaki.protocol.Id;

/** How long the control cycles take, as a histogram for Prometheus. Safe to use from any thread. */
public final class CycleTimer {
    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Timer timer;

    public CycleTimer(Id microgrid) {
        timer = Timer.builder("jonaki_step")
                .tag("microgrid", microgrid.text())
                .serviceLevelObjectives(LongStream.of(1, 2, 3, 5, 7, 10, 15, 20, 30, 50, 100, 200, 500, 1_000)
                        .mapToObj(Duration::ofMillis)
                        .toArray(Duration[]::new))
                .register(registry);
    }

    public void record(Runnable cycle) {
        timer.record(cycle);
    }

    String scrape() {
        return registry.scrape();
    }
}
