package org.jonaki.simulator.rig;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Locale;

/** Reads when a run begins. */
public final class StartTime {
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("H:mm[:ss]", Locale.ROOT);

    private StartTime() {}

    /** A date and time, or a time on the day of {@code day}, on that day's clock. */
    public static Instant parse(String text, ZonedDateTime day) {
        try {
            return text.contains("-")
                    ? LocalDateTime.parse(text.replace(' ', 'T'))
                            .atZone(day.getZone())
                            .toInstant()
                    : day.with(LocalTime.parse(text, CLOCK)).toInstant();
        } catch (DateTimeParseException e) {
            throw new IllegalArgumentException("must be like 18:30 or 2016-03-01T18:30", e);
        }
    }
}
