package org.jonaki.model.site;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Times of the week on the village's own clock, to the minute. They follow that clock when it changes. */
public final class Hours {
    public static final Hours NEVER = new Hours(new BitSet());

    private static final int DAY_MINUTES = 24 * 60;
    private static final int WEEK_MINUTES = 7 * DAY_MINUTES;
    private static final Pattern FORM = Pattern.compile("(?:(?<first>[a-z]+)(?: ?- ?(?<last>[a-z]+))? +)?"
            + "(?<from>\\d{1,2}:[0-5]\\d) ?- ?(?<to>\\d{1,2}:[0-5]\\d)");

    private final BitSet minutes;

    private Hours(BitSet minutes) {
        this.minutes = minutes;
    }

    /** Reads {@code 22:00-06:00} or {@code mon-fri 18:00-22:00}. The days are those on which the span begins. */
    public static Hours parse(String text) {
        Matcher parts = FORM.matcher(text.toLowerCase(Locale.ROOT).replace('–', '-'));
        if (!parts.matches()) {
            throw new IllegalArgumentException("must be hours such as 22:00-06:00 or mon-fri 18:00-22:00");
        }
        int from = minuteOfDay(parts.group("from"));
        int to = minuteOfDay(parts.group("to"));
        int length = to >= from ? to - from : to + DAY_MINUTES - from;
        if (length == 0) {
            throw new IllegalArgumentException("must end at another time than it begins. A whole day is 00:00-24:00.");
        }
        DayOfWeek first = parts.group("first") == null ? DayOfWeek.MONDAY : day(parts.group("first"));
        DayOfWeek last = parts.group("first") == null ? DayOfWeek.SUNDAY : first;
        if (parts.group("last") != null) {
            last = day(parts.group("last"));
        }
        var minutes = new BitSet();
        for (int days = 0; days <= Math.floorMod(last.getValue() - first.getValue(), 7); days++) {
            int start = (first.getValue() - 1 + days) * DAY_MINUTES + from;
            for (int minute = start; minute < start + length; minute++) {
                minutes.set(minute % WEEK_MINUTES);
            }
        }
        return new Hours(minutes);
    }

    static DayOfWeek day(String text) {
        return Arrays.stream(DayOfWeek.values())
                .filter(day -> text.length() >= 3 && day.name().startsWith(text.toUpperCase(Locale.ROOT)))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("a day is mon, tue, wed, thu, fri, sat or sun"));
    }

    private static int minuteOfDay(String time) {
        int hoursAndMinutes = Integer.parseInt(time.replace(":", ""));
        if (hoursAndMinutes > 2400) {
            throw new IllegalArgumentException("no time is later than 24:00");
        }
        return hoursAndMinutes / 100 * 60 + hoursAndMinutes % 100;
    }

    public Hours or(Hours other) {
        var both = (BitSet) minutes.clone();
        both.or(other.minutes);
        return new Hours(both);
    }

    public boolean overlaps(Hours other) {
        return minutes.intersects(other.minutes);
    }

    public boolean contains(Instant time, ZoneId zone) {
        return !minutes.isEmpty() && minutes.get(minuteOfWeek(LocalDateTime.ofInstant(time, zone)));
    }

    public boolean contains(LocalDateTime local) {
        return minutes.get(minuteOfWeek(local));
    }

    /** Texts that {@link #parse} reads, and that together are these hours. */
    public List<String> spans() {
        List<BitSet> days = IntStream.range(0, 7)
                .mapToObj(day -> minutes.get(day * DAY_MINUTES, (day + 1) * DAY_MINUTES))
                .toList();
        var spans = new ArrayList<String>();
        for (int first = 0; first < 7; ) {
            int last = first;
            while (last < 6 && days.get(last + 1).equals(days.get(first))) {
                last++;
            }
            String which =
                    last - first == 6 ? "" : shortName(first) + (last > first ? "-" + shortName(last) : "") + " ";
            BitSet day = days.get(first);
            for (int from = day.nextSetBit(0); from >= 0; from = day.nextSetBit(day.nextClearBit(from))) {
                int to = day.nextClearBit(from);
                spans.add(String.format(
                        Locale.ROOT, "%s%02d:%02d-%02d:%02d", which, from / 60, from % 60, to / 60, to % 60));
            }
            first = last + 1;
        }
        return spans;
    }

    private static String shortName(int day) {
        return DayOfWeek.of(day + 1).name().substring(0, 3).toLowerCase(Locale.ROOT);
    }

    /** Whether any part of the span that begins at {@code from} lies in these hours. */
    public boolean touches(Instant from, Duration length, ZoneId zone) {
        if (minutes.isEmpty()) {
            return false;
        }
        ZoneOffsetTransition change = zone.getRules().nextTransition(from);
        if (change != null && change.getInstant().isBefore(from.plus(length))) {
            Duration before = Duration.between(from, change.getInstant());
            return touches(from, before, zone) || touches(change.getInstant(), length.minus(before), zone);
        }
        LocalDateTime local = LocalDateTime.ofInstant(from, zone);
        int minute = minuteOfWeek(local);
        int next = minutes.nextSetBit(minute);
        Duration wait = Duration.ofMinutes((next < 0 ? minutes.nextSetBit(0) + WEEK_MINUTES : next) - minute)
                .minusNanos(local.toLocalTime().toNanoOfDay() % 60_000_000_000L);
        return wait.compareTo(length) < 0;
    }

    private static int minuteOfWeek(LocalDateTime time) {
        return (time.getDayOfWeek().getValue() - 1) * DAY_MINUTES + time.getHour() * 60 + time.getMinute();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Hours hours && minutes.equals(hours.minutes);
    }

    @Override
    public int hashCode() {
        return minutes.hashCode();
    }

    @Override
    public String toString() {
        return minutes.cardinality() + " minutes a week";
    }
}
