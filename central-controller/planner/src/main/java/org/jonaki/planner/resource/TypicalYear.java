package org.jonaki.planner.resource;

import org.jonaki.model.weather.Weather;
import org.jonaki.planner.study.StudyFields;

/** The months of the typical year, by its hours. */
public final class TypicalYear {
    private TypicalYear() {}

    static int monthOf(int hour) {
        return Weather.NEW_YEAR.plusHours(hour).getMonthValue() - 1;
    }

    public static double[] monthlySums(double[] hourly) {
        var sums = new double[StudyFields.MONTHS];
        for (int hour = 0; hour < hourly.length; hour++) {
            sums[monthOf(hour)] += hourly[hour];
        }
        return sums;
    }

    /** Scaled month by month to have these means. */
    static double[] withMeans(double[] hourly, double[] means) {
        double[] sums = monthlySums(hourly);
        var scaled = new double[hourly.length];
        for (int hour = 0; hour < scaled.length; hour++) {
            int month = monthOf(hour);
            scaled[hour] =
                    sums[month] == 0 ? 0 : hourly[hour] * means[month] * StudyFields.hoursIn(month) / sums[month];
        }
        return scaled;
    }
}
