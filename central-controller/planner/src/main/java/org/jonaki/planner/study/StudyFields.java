package org.jonaki.planner.study;

import java.time.Month;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jonaki.input.Range;
import org.jonaki.input.YamlField;
import org.jonaki.input.YamlSection;
import org.jonaki.planner.result.ValueFormat;
import org.jonaki.protocol.Id;

/** Reads the kinds of value that studies have in common. */
public final class StudyFields {
    public static final int MONTHS = 12;
    public static final int DAY_H = 24;
    public static final Range YEARS = Range.between(0.1, 200);

    private static final List<String> MONTH_NAMES = IntStream.range(0, MONTHS)
            .mapToObj(month -> ValueFormat.month(month).toLowerCase(Locale.ROOT))
            .toList();

    private StudyFields() {}

    public static long seed(YamlSection study) {
        return study.integer("seed", Range.NOT_NEGATIVE, 1);
    }

    /** One for each month, or one for all. */
    public static double[] monthly(YamlField field, Range range) {
        return exactly(MONTHS, "month", field, range);
    }

    /** One for each hour from midnight, or one for all. */
    public static double[] hourly(YamlField field, Range range) {
        return exactly(DAY_H, "hour", field, range);
    }

    public static double[] monthly(YamlSection section, String key, Range range, double byDefault) {
        return section.optional(key).map(field -> monthly(field, range)).orElseGet(() -> all(MONTHS, byDefault));
    }

    public static double[] hourly(YamlSection section, String key, Range range, double byDefault) {
        return section.optional(key).map(field -> hourly(field, range)).orElseGet(() -> all(DAY_H, byDefault));
    }

    private static double[] exactly(int count, String each, YamlField field, Range range) {
        if (!field.isList()) {
            return all(count, field.number(range));
        }
        if (field.items().size() != count) {
            throw field.problem("has " + field.items().size() + " numbers, but needs " + count + ", one for each "
                    + each + ". A decimal comma would count as two.");
        }
        return field.items().stream().mapToDouble(item -> item.number(range)).toArray();
    }

    private static double[] all(int count, double value) {
        return DoubleStream.generate(() -> value).limit(count).toArray();
    }

    /** Months by name, such as {@code [mar, dec]}, counted from 0. */
    public static Set<Integer> months(YamlField list) {
        return list.oneOrMore().stream()
                .map(item -> MONTH_NAMES.indexOf(item.oneOf(MONTH_NAMES)))
                .collect(Collectors.toSet());
    }

    public static int hoursIn(int month) {
        return Month.of(month + 1).length(false) * DAY_H;
    }

    /** A list of at least one thing, each with an id of its own, by which its errors name it. */
    public static <T> List<T> entries(YamlField list, int max, BiFunction<String, YamlSection, T> reader) {
        if (list.items().isEmpty()) {
            throw list.problem("is empty, but needs at least one entry");
        }
        Function<YamlField, Map.Entry<String, T>> byId = item -> {
            String id = item.section().required("id").as(Id::new).text();
            YamlSection keys = item.section().describedAs('"' + id + '"').alsoAllowing("id");
            return Map.entry(id, reader.apply(id, keys));
        };
        return list.uniqueItems(max, byId, Map.Entry::getKey).stream()
                .map(Map.Entry::getValue)
                .toList();
    }
}
