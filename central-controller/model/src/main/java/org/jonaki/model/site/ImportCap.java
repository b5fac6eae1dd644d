package org.jonaki.model.site;

import java.time.LocalDate;

/** The most that may be imported in a calendar period, as a share of what the site itself generates in it. */
public record ImportCap(double share, Per per) {
    /** The length of a period. */
    public enum Per {
        DAY,
        MONTH,
        QUARTER
    }

    public LocalDate periodOf(LocalDate day) {
        return switch (per) {
            case DAY -> day;
            case MONTH -> day.withDayOfMonth(1);
            case QUARTER -> day.withDayOfMonth(1).with(day.getMonth().firstMonthOfQuarter());
        };
    }
}
