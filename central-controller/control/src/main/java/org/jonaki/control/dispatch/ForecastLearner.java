package org.jonaki.control.dispatch;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.jonaki.control.balance.PowerBalance;
import org.jonaki.control.shedding.DemandEstimate;
import org.jonaki.optimizer.History;

/**
 * What the controller has learnt of demand before shedding and of sun before curtailment. Learning what was served
 * instead would teach the forecasts the controller's own cuts.
 *
 * @param solarDay the shape of the day, with the hour in which it was worked out
 * @param demand the latest that could be told
 */
record ForecastLearner(
        History history, Optional<Shape> solarDay, AvailablePvEstimate availablePv, Optional<DemandEstimate> demand) {

    record Shape(SolarDay daylight, Instant hour) {}

    static ForecastLearner of(History history) {
        return new ForecastLearner(history, Optional.empty(), AvailablePvEstimate.NONE, Optional.empty());
    }

    ForecastLearner update(DispatchInputs inputs) {
        PowerBalance balance = inputs.balance();
        if (inputs.demand().isEmpty()) {
            return this;
        }
        Instant hour = inputs.time().truncatedTo(ChronoUnit.HOURS);
        Shape shape = solarDay.filter(known -> known.hour().equals(hour))
                .orElseGet(() -> new Shape(
                        SolarDay.of(
                                history,
                                AvailablePvEstimate.ratedKw(balance),
                                hour.atZone(balance.site().timezone())),
                        hour));
        AvailablePvEstimate sun = availablePv.update(
                balance, inputs.curtailedShare(), shape.daylight().height(inputs.time()));
        // A gap is better than a false figure.
        History more = inputs.isLoadFullyMeasured()
                ? history.with(inputs.time(), inputs.demand().get().unshedKw(), sun.kw())
                : history;
        return new ForecastLearner(more, Optional.of(shape), sun, inputs.demand());
    }
}
