package org.jonaki.simulator.plant;

import java.time.Duration;
import java.time.LocalDate;
import java.util.SplittableRandom;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Site;
import org.jonaki.simulator.plant.ApplianceProfile.DailyCurve;

/** Four weeks of plausible load and sunshine for a site with no measurements, the same on every run. */
public final class SyntheticSeries {
    private static final Duration STEP = Duration.ofMinutes(1);
    private static final int ROWS_PER_DAY = 1_440;
    private static final int DAYS = 28;
    private static final double PEAK_SHARE_OF_PLANT = 0.7;
    private static final double CLEAR_NOON_KW_PER_KWP = 0.82;
    private static final DailyCurve EVENING = new DailyCurve(0.28, 0.68, 20, 1.8);
    private static final DailyCurve WORKING_DAY = new DailyCurve(0, 0.2, 12, 3);

    private SyntheticSeries() {}

    public static Series of(Site site, LocalDate firstDay, double peakKw) {
        var random = new SplittableRandom(1);

        double[] loadKw = new double[DAYS * ROWS_PER_DAY];
        double[] pvKwPerKwp = new double[loadKw.length];
        double loadNoise = 0;
        double cloudNoise = 0;
        double clearness = 1;
        for (int row = 0; row < loadKw.length; row++) {
            if (row % ROWS_PER_DAY == 0) {
                clearness = random.nextDouble(0.45, 1);
            }
            loadNoise = 0.95 * loadNoise + random.nextDouble(-0.03, 0.03);
            cloudNoise = 0.97 * cloudNoise + random.nextDouble(-0.08, 0.08);
            double hour = 24.0 * (row % ROWS_PER_DAY) / ROWS_PER_DAY;
            double sun = Math.max(0, Math.sin(Math.PI * (hour - 6) / 12));
            loadKw[row] = peakKw * (EVENING.at(hour) + WORKING_DAY.at(hour)) * (1 + loadNoise);
            pvKwPerKwp[row] = CLEAR_NOON_KW_PER_KWP * sun * Math.max(0.1, Math.min(1, clearness + cloudNoise));
        }
        return new Series(firstDay.atStartOfDay(site.timezone()).toInstant(), STEP, loadKw, pvKwPerKwp);
    }

    /** Gensets are sized for the peak. A site with none is given a load that its renewables could feed. */
    public static double defaultPeakKw(Site site) {
        return PEAK_SHARE_OF_PLANT * (site.dispatchableKw() > 0 ? site.dispatchableKw() : site.curtailableKw() / 3);
    }
}
