package org.jonaki.model.series;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A date and time as a spreadsheet or a logger writes it, with its UTC offset if it has one. */
record Stamp(LocalDateTime local, Optional<ZoneOffset> offset) {
    private static final Pattern FORM = Pattern.compile("(?<a>\\d{1,4})[-/.](?<b>\\d{1,2})[-/.](?<c>\\d{1,4})"
            + "(?:[T, ]+(?<hour>\\d{1,2}):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:\\.0+)?)?"
            + " ?(?<half>AM|PM)? ?(?<offset>Z|UTC|[+-]\\d\\d(?::?\\d\\d)?)?)?");

    /** Which comes first in a date that ends with its year. */
    enum DateOrder {
        DAY_FIRST,
        MONTH_FIRST
    }

    static Optional<Stamp> parse(String text, DateOrder order) {
        Matcher parts = FORM.matcher(text.toUpperCase(Locale.ROOT));
        if (!parts.matches()) {
            return Optional.empty();
        }
        try {
            return Optional.of(new Stamp(
                    date(parts, order).atTime(time(parts)),
                    Optional.ofNullable(parts.group("offset")).map(zone -> ZoneOffset.of(zone.replace("UTC", "Z")))));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    private static LocalDate date(Matcher parts, DateOrder order) {
        int a = number(parts, "a");
        int b = number(parts, "b");
        int c = number(parts, "c");
        if (parts.group("a").length() == 4) {
            return LocalDate.of(a, b, c);
        }
        if (parts.group("c").length() != 4) {
            throw new DateTimeException("no four-digit year");
        }
        return order == DateOrder.DAY_FIRST ? LocalDate.of(c, b, a) : LocalDate.of(c, a, b);
    }

    private static LocalTime time(Matcher parts) {
        int hour = number(parts, "hour");
        String half = parts.group("half");
        if (half != null) {
            hour = hour % 12 + (half.equals("PM") ? 12 : 0);
        }
        return LocalTime.of(hour, number(parts, "minute"), number(parts, "second"));
    }

    private static int number(Matcher parts, String group) {
        String digits = parts.group(group);
        return digits == null ? 0 : Integer.parseInt(digits);
    }

    Instant instant(ZoneId zone) {
        return offset.map(local::toInstant).orElseGet(() -> local.atZone(zone).toInstant());
    }

    /** Whether a clock in {@code zone} shows this stamp at that instant. In autumn two instants can match. */
    boolean shows(Instant instant, ZoneId zone) {
        return LocalDateTime.ofInstant(instant, offset.isPresent() ? offset.get() : zone)
                .equals(local);
    }
}
