package org.jonaki.simulator.plant;

import java.util.Map;
import org.jonaki.protocol.Id;

/**
 * How one category of load behaves. The figures are plausible guesses, and the series sets the total.
 *
 * @param coldLoadPickUp the extra share that it draws after a long time off
 */
record ApplianceProfile(DailyCurve dailyUse, boolean motor, double coldLoadPickUp) {
    private static final ApplianceProfile STEADY = new ApplianceProfile(new DailyCurve(1, 0, 0, 1), false, 0.1);
    private static final Map<String, ApplianceProfile> BY_CATEGORY = Map.of(
            "critical", new ApplianceProfile(new DailyCurve(0.8, 0.2, 11, 4), false, 0.2),
            "lighting", new ApplianceProfile(new DailyCurve(0.3, 2.7, 20, 2.5), false, 0),
            "fans", new ApplianceProfile(new DailyCurve(1, 1.5, 14, 4), true, 0.1),
            "refrigerator", new ApplianceProfile(new DailyCurve(1.5, 0.5, 14, 4), true, 1),
            "computer", new ApplianceProfile(new DailyCurve(0.1, 1, 13, 4), false, 0.2),
            "tv", new ApplianceProfile(new DailyCurve(0.2, 2.5, 20.5, 2), false, 0),
            "heavy", new ApplianceProfile(new DailyCurve(2, 3, 14, 5), true, 0.4));

    /** A base level with a bell around one hour of the day. */
    record DailyCurve(double base, double rise, double peakHour, double widthHours) {
        double at(double hour) {
            double widthsFromPeak = Math.IEEEremainder(hour - peakHour, 24) / widthHours;
            return base + rise * Math.exp(-widthsFromPeak * widthsFromPeak / 2);
        }
    }

    static ApplianceProfile of(Id category) {
        return BY_CATEGORY.getOrDefault(category.text(), STEADY);
    }
}
