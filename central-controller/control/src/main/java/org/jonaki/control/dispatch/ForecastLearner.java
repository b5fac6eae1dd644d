package org.jonaki.control.dispatch;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.jonaki.control.shedding.DemandEstimate;
import org.jonaki.model.site.Site;
import org.jonaki.optimizer.History;

/**
 * Records demand before shedding, and renewable power before curtailment. Recording what was served instead would teach
 * the forecasts the controller's own cuts.
 */
final class ForecastLearner {
    private History history;
    private AvailablePowerEstimate available = new AvailablePowerEstimate(0, 0, 0);
    private Optional<DemandEstimate> demand = Optional.empty();
    private SolarDay solarDay = new SolarDay(12, 12);
    /** The hour for which {@link #solarDay} was worked out. */
    private Instant solarDayHour = Instant.MIN;

    ForecastLearner(History history) {
        this.history = history;
    }

    void update(DispatchInputs inputs) {
        if (inputs.demand().isEmpty()) {
            return;
        }
        Site site = inputs.balance().site();
        Instant hour = inputs.time().truncatedTo(ChronoUnit.HOURS);
        if (!hour.equals(solarDayHour)) {
            solarDay = SolarDay.of(history, site.curtailableKw(), hour.atZone(site.timezone()));
            solarDayHour = hour;
        }
        available = available.update(inputs.balance(), inputs.curtailedShare(), solarDay.height(inputs.time()));
        demand = inputs.demand();
        // A gap in the history is better than a false figure.
        if (inputs.balance().isFullyMeasured() && !inputs.gensets().isRunningGensetUnreported()) {
            history = history.with(inputs.time(), demand.get().unshedKw(), available.kw());
        }
    }

    History history() {
        return history;
    }

    AvailablePowerEstimate available() {
        return available;
    }

    /** The latest that could be estimated. */
    Optional<DemandEstimate> demand() {
        return demand;
    }
}
