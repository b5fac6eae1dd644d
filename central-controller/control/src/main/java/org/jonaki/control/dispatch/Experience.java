package org.jonaki.control.dispatch;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.jonaki.control.balance.Balance;
import org.jonaki.control.shedding.Demand;
import org.jonaki.optimizer.History;

/**
 * What the controller has learnt of demand before shedding and of sun before curtailment. Learning what was served
 * instead would teach the forecasts the controller's own cuts.
 *
 * @param daylight the shape of the day, with the hour in which it was worked out
 * @param demand the latest that could be told
 */
record Experience(History history, Optional<Shape> daylight, Sunshine sunshine, Optional<Demand> demand) {

    record Shape(Daylight daylight, Instant hour) {}

    static Experience of(History history) {
        return new Experience(history, Optional.empty(), Sunshine.NONE, Optional.empty());
    }

    Experience after(Scene scene) {
        Balance balance = scene.balance();
        if (scene.demand().isEmpty()) {
            return this;
        }
        Instant hour = scene.time().truncatedTo(ChronoUnit.HOURS);
        Shape shape = daylight.filter(known -> known.hour().equals(hour))
                .orElseGet(() -> new Shape(
                        Daylight.of(
                                history,
                                Sunshine.ratedKw(balance),
                                hour.atZone(balance.site().timezone())),
                        hour));
        Sunshine sun = sunshine.after(balance, scene.pvShare(), shape.daylight().height(scene.time()));
        // A gap is better than a false figure.
        History more = scene.showsTheWholeLoad()
                ? history.with(scene.time(), scene.demand().get().uncutKw(), sun.kw())
                : history;
        return new Experience(more, Optional.of(shape), sun, scene.demand());
    }
}
