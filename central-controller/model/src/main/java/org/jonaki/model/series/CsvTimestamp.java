package org.jonaki.model.series;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A date and time as a spreadsheet or a logger writes it, with its UTC offset if it has one. */
record CsvTimestamp(LocalDateTime local, Optional<ZoneOffset> offset) {
    private static final Pattern PATTERN = Pattern.compile(
            "(?<a>\\d{1,4}|[A-Z]{3,9})[-/. ] ?(?<b>\\d{1,2}|[A-Z]{3,9})[-/., ] ?(?<c>\\d{4}|\\d{1,2})\\.?"
                    + "(?:[T, ]+(?<hour>\\d{1,2})[:.](?<minute>\\d\\d)(?:[:.](?<second>\\d\\d)(?:[.,]0+)?)?"
                    + "(?: ?(?<half>[AP])\\.? ?M\\.?)? ?(?<offset>Z|UTC|GMT|(?:UTC|GMT)?[+-](?:\\d|\\d\\d(?::?\\d\\d)?))?)?");
    private static final Pattern FULL_YEAR_FIRST = Pattern.compile("\\d{4}");
    /** A year outside these is a typing error, or belongs to another calendar. */
    private static final int FIRST_YEAR = 1900;

    private static final int LAST_YEAR = 2099;

    /** Which part of a date comes first, where its form does not show it. */
    enum DateOrder {
        DAY_FIRST,
        MONTH_FIRST,
        YEAR_FIRST
    }

    static Optional<CsvTimestamp> parse(String text, DateOrder order) {
        Matcher parts = PATTERN.matcher(text.toUpperCase(Locale.ROOT));
        if (!parts.matches()) {
            return Optional.empty();
        }
        try {
            return Optional.of(new CsvTimestamp(
                    date(parts, beginsWithYear(text) ? DateOrder.YEAR_FIRST : order)
                            .atTime(time(parts)),
                    Optional.ofNullable(parts.group("offset")).map(CsvTimestamp::offset)));
        } catch (DateTimeException | NumberFormatException e) {
            return Optional.empty();
        }
    }

    /** Whether the text reads the same in every {@link DateOrder}. */
    static boolean beginsWithYear(String text) {
        return FULL_YEAR_FIRST.matcher(text).lookingAt();
    }

    private static LocalDate date(Matcher parts, DateOrder order) {
        String a = parts.group("a");
        String b = parts.group("b");
        String c = parts.group("c");
        return switch (order) {
            case DAY_FIRST -> LocalDate.of(year(c), month(b), Integer.parseInt(a));
            case MONTH_FIRST -> LocalDate.of(year(c), month(a), Integer.parseInt(b));
            case YEAR_FIRST -> LocalDate.of(year(a), month(b), Integer.parseInt(c));
        };
    }

    /** Two digits stand for 1969 to 2068, as in POSIX. */
    private static int year(String digits) {
        int year = Integer.parseInt(digits);
        if (digits.length() == 2) {
            return year + (year < 69 ? 2000 : 1900);
        }
        if (year < FIRST_YEAR || year > LAST_YEAR) {
            throw new DateTimeException("not a likely year");
        }
        return year;
    }

    private static Month month(String text) {
        return Arrays.stream(Month.values())
                .filter(month -> month.name().startsWith(text))
                .findFirst()
                .orElseGet(() -> Month.of(Integer.parseInt(text)));
    }

    private static LocalTime time(Matcher parts) {
        int hour = number(parts, "hour");
        String half = parts.group("half");
        if (half != null) {
            if (hour > 12) {
                throw new DateTimeException("not an hour of a 12-hour clock");
            }
            hour = hour % 12 + (half.equals("P") ? 12 : 0);
        }
        return LocalTime.of(hour, number(parts, "minute"), number(parts, "second"));
    }

    private static ZoneOffset offset(String text) {
        String figures = text.replace("UTC", "").replace("GMT", "");
        return figures.isEmpty() ? ZoneOffset.UTC : ZoneOffset.of(figures);
    }

    private static int number(Matcher parts, String group) {
        String digits = parts.group(group);
        return digits == null ? 0 : Integer.parseInt(digits);
    }

    /** The instants that this stamp can mean, earliest first: none if the clocks skip it, two if they repeat it. */
    List<Instant> instants(ZoneId zone) {
        return offset.map(List::of).orElseGet(() -> zone.getRules().getValidOffsets(local)).stream()
                .map(local::toInstant)
                .toList();
    }

    /** Whether a clock in {@code zone} shows this stamp at that instant. In autumn two instants can match. */
    boolean matches(Instant instant, ZoneId zone) {
        return LocalDateTime.ofInstant(instant, offset.isPresent() ? offset.get() : zone)
                .equals(local);
    }
}
