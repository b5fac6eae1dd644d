package org.jonaki.simulator.plant;

import java.util.Map;
import org.jonaki.protocol.Id;

/** How each category of load behaves. The figures are plausible guesses, and the series sets the total. */
final class Habits {
    private static final Habit STEADY = new Habit(new Bell(1, 0, 0, 1), false, 0.1);
    private static final Map<String, Habit> BY_CATEGORY = Map.of(
            "critical", new Habit(new Bell(0.8, 0.2, 11, 4), false, 0.2),
            "lighting", new Habit(new Bell(0.3, 2.7, 20, 2.5), false, 0),
            "fans", new Habit(new Bell(1, 1.5, 14, 4), true, 0.1),
            "refrigerator", new Habit(new Bell(1.5, 0.5, 14, 4), true, 1),
            "computer", new Habit(new Bell(0.1, 1, 13, 4), false, 0.2),
            "tv", new Habit(new Bell(0.2, 2.5, 20.5, 2), false, 0),
            "heavy", new Habit(new Bell(2, 3, 14, 5), true, 0.4));

    private Habits() {}

    /** A base level with a bell around one hour of the day. */
    record Bell(double base, double rise, double peakHour, double widthHours) {
        double at(double hour) {
            double away = Math.IEEEremainder(hour - peakHour, 24) / widthHours;
            return base + rise * Math.exp(-away * away / 2);
        }
    }

    /** {@code pickUp} is the share by which it draws more after a long time off. */
    record Habit(Bell use, boolean motor, double pickUp) {}

    static Habit of(Id category) {
        return BY_CATEGORY.getOrDefault(category.text(), STEADY);
    }
}
