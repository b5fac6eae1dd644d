package org.jonaki.simulator.plant;

import java.util.Map;
import org.jonaki.protocol.Id;

/** When people use each category of load. Only the proportions matter: the series sets the total. */
final class Habits {
    private static final Habit STEADY = new Habit(1, 0, 0, 1);
    private static final Map<String, Habit> BY_CATEGORY = Map.of(
            "critical", new Habit(0.8, 0.2, 11, 4),
            "lighting", new Habit(0.3, 2.7, 20, 2.5),
            "fans", new Habit(1, 1.5, 14, 4),
            "refrigerator", new Habit(1.5, 0.5, 14, 4),
            "computer", new Habit(0.1, 1, 13, 4),
            "tv", new Habit(0.2, 2.5, 20.5, 2),
            "heavy", new Habit(2, 3, 14, 5));

    private Habits() {}

    /** A base level with a bell around one hour of the day. */
    record Habit(double base, double rise, double peakHour, double widthHours) {
        double at(double hour) {
            double away = Math.IEEEremainder(hour - peakHour, 24) / widthHours;
            return base + rise * Math.exp(-away * away / 2);
        }
    }

    static double weight(Id category, double hour) {
        return BY_CATEGORY.getOrDefault(category.text(), STEADY).at(hour);
    }
}
