package org.jonaki.optimizer;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import org.jonaki.model.site.Site;

/**
 * The forecast for a time of day that history has not shown yet. Demand stays as it has lately been. Sources that follow
 * the sun get a middling day from six to six, and other renewables stay as they are.
 */
record DefaultForecast(ZoneId zone, double demandKw, double solarKwp, double steadyKw) {
    private static final Duration RECENT = Duration.ofHours(3);
    private static final double NOON_KW_PER_KWP = 0.5;
    private static final double SUNRISE_H = 6;
    private static final double DAYLIGHT_H = 12;

    static DefaultForecast of(Site site, History history, Situation now) {
        long endMs = now.time().plus(now.step()).toEpochMilli();
        double demandKw = history.demandKw(endMs - RECENT.toMillis(), endMs);
        double solarKwp = site.solarKwp();
        double sunKw = new DefaultForecast(site.timezone(), demandKw, solarKwp, 0).renewableKw(now.time());
        double steadyKw = Math.max(0, Math.min(now.renewableKw() - sunKw, site.curtailableKw() - solarKwp));
        return new DefaultForecast(site.timezone(), demandKw, solarKwp, steadyKw);
    }

    double renewableKw(Instant time) {
        double hour = LocalTime.ofInstant(time, zone).toSecondOfDay() / 3_600.0;
        return steadyKw + solarKwp * NOON_KW_PER_KWP * Math.max(0, Math.sin(Math.PI * (hour - SUNRISE_H) / DAYLIGHT_H));
    }
}
