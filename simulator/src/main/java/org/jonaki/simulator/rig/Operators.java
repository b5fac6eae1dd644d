package org.jonaki.simulator.rig;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Queue;
import org.jonaki.control.Status;
import org.jonaki.control.operator.Action;
import org.jonaki.control.operator.Request;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.BreakerState;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.Moment;
import org.jonaki.simulator.plant.Motor;
import org.jonaki.simulator.plant.Plant;
import org.jonaki.simulator.plant.Settlement;

/** Simulated people, who ask again until a controller is there to hear them. */
public final class Operators {
    /** Whoever has mended a line stays this long with a controller that can see it, in case that heard of the fault late. */
    private static final Duration STAYS = Duration.ofMinutes(3);

    private final Queue<Errand> errands = new ArrayDeque<>();

    private final Map<Errand, Moment> resets = new LinkedHashMap<>();

    private record Errand(Id site, Request request) {}

    /** {@code subject} is empty for the first site as a whole. */
    public void ask(Plant plant, Action action, Optional<Id> subject) {
        Site site = plant.settlements().stream()
                .map(Settlement::site)
                .filter(one -> subject.filter(action.subjects(one)::contains).isPresent())
                .findFirst()
                .orElse(plant.home().site());
        errands.add(new Errand(
                site.id(),
                new Request(
                        action,
                        subject.map(Id::text).orElse(""),
                        OptionalDouble.empty(),
                        Optional.empty(),
                        "scenario",
                        "an event")));
    }

    public void run(Rig rig) {
        errands.stream()
                .filter(errand -> errand.request().action() == Action.RESET)
                .forEach(errand -> resets.put(errand, rig.now()));
        errands.removeIf(errand -> rig.ask(errand.site(), errand.request()));
        resets.replaceAll((errand, since) -> lookAgain(errand, rig) ? rig.now() : since);
        resets.values().removeIf(since -> rig.now().isAtLeast(STAYS, since));
    }

    /** Returns true while the controller cannot see the breaker. */
    private static boolean lookAgain(Errand errand, Rig rig) {
        var line = new Id(errand.request().subject());
        Optional<Status> status = rig.status(errand.site())
                .filter(one -> one.balance().layout().breaker(line).state() != BreakerState.UNKNOWN);
        if (status.filter(one -> one.network().switchboard().breaker(line).waitsForAPerson())
                .isPresent()) {
            rig.plant().motor(line).ifPresent(Motor::lookOver);
            rig.ask(errand.site(), errand.request());
        }
        return status.isEmpty();
    }
}
