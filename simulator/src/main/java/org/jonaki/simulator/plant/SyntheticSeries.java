package org.jonaki.simulator.plant;

import java.time.Duration;
import java.time.LocalDate;
import java.util.SplittableRandom;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Genset;
import org.jonaki.model.site.Pv;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;

/** Four weeks of plausible load and sunshine for a site with no measurements, the same on every run. */
public final class SyntheticSeries {
    private static final Duration STEP = Duration.ofMinutes(1);
    private static final int ROWS_PER_DAY = 1_440;
    private static final int DAYS = 28;
    private static final double PEAK_SHARE_OF_PLANT = 0.7;
    private static final double CLEAR_NOON_KW_PER_KWP = 0.82;
    private static final ApplianceProfiles.DailyCurve EVENING = new ApplianceProfiles.DailyCurve(0.28, 0.68, 20, 1.8);
    private static final ApplianceProfiles.DailyCurve WORKING_DAY = new ApplianceProfiles.DailyCurve(0, 0.2, 12, 3);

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

    /** Gensets are bought for the peak; without any, the village is taken to be one that its sun could feed. */
    public static double defaultPeakKw(Site site) {
        double gensetsKw =
                site.sources(Genset.class).stream().mapToDouble(Source::ratedKw).sum();
        return PEAK_SHARE_OF_PLANT
                * (gensetsKw > 0
                        ? gensetsKw
                        : site.sources(Pv.class).stream()
                                        .mapToDouble(Source::ratedKw)
                                        .sum()
                                / 3);
    }
}
