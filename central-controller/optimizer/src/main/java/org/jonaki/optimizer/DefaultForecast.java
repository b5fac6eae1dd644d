package org.jonaki.optimizer;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import org.jonaki.model.site.Pv;
import org.jonaki.model.site.Renewable;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;

/**
 * What to expect at a time of day that history has not shown yet: demand as it has lately been, wind and water as they are,
 * and a middling sun from six to six.
 */
record DefaultForecast(ZoneId zone, double demandKw, double pvKwp, double steadyKw) {
    private static final Duration RECENT = Duration.ofHours(3);
    private static final double NOON_KW_PER_KWP = 0.5;
    private static final double SUNRISE_H = 6;
    private static final double DAYLIGHT_H = 12;

    static DefaultForecast of(Site site, History history, Situation now) {
        long endMs = now.time().plus(now.step()).toEpochMilli();
        double demandKw = history.demandKw(endMs - RECENT.toMillis(), endMs);
        double pvKwp = ratedKw(site, Pv.class);
        double sunKw = new DefaultForecast(site.timezone(), demandKw, pvKwp, 0).renewableKw(now.time());
        double steadyKw = Math.max(0, Math.min(now.renewableKw() - sunKw, ratedKw(site, Renewable.class) - pvKwp));
        return new DefaultForecast(site.timezone(), demandKw, pvKwp, steadyKw);
    }

    private static double ratedKw(Site site, Class<? extends Source> kind) {
        return site.sources(kind).stream().mapToDouble(Source::ratedKw).sum();
    }

    double renewableKw(Instant time) {
        double hour = LocalTime.ofInstant(time, zone).toSecondOfDay() / 3_600.0;
        return steadyKw + pvKwp * NOON_KW_PER_KWP * Math.max(0, Math.sin(Math.PI * (hour - SUNRISE_H) / DAYLIGHT_H));
    }
}
