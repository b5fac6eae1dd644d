package org.jonaki.planner.search;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.jonaki.input.Range;
import org.jonaki.input.YamlField;
import org.jonaki.input.YamlSection;

/** The values that one choice may take, rising. */
public record SearchAxis(String name, List<Double> values) {
    private static final int MAX_VALUES = 10_001;

    /** One number, a list, or {@code {from: 0, to: 100, step: 10}}. */
    public static SearchAxis read(String name, YamlField field, Range range) {
        if (!field.isSection()) {
            if (field.oneOrMore().size() > MAX_VALUES) {
                throw field.problem("has " + field.items().size() + " values, but the limit is " + MAX_VALUES);
            }
            Stream<Double> values = field.oneOrMore().stream().map(item -> item.number(range));
            return new SearchAxis(name, values.distinct().sorted().toList());
        }
        YamlSection span = field.section().allow("from, to, step");
        double from = span.required("from").number(range);
        double to = span.required("to").number(Range.between(from, range.max()));
        double step = span.required("step").number(Range.POSITIVE);
        if ((to - from) / step >= MAX_VALUES) {
            throw field.problem("has more values than the limit of " + MAX_VALUES + ". Use a longer step.");
        }
        return stepping(name, from, to, step);
    }

    /** The sizes under a key that ends in their unit, named for their owner: {@code diesel_kw} for {@code rated_kw}. */
    public static SearchAxis sizes(String id, YamlSection entry, String key) {
        return read(id + key.substring(key.lastIndexOf('_')), entry.required(key), Range.between(0, 1e9));
    }

    /** In decimal, so that steps of 0.1 give 0.3 and reach their end. */
    public static SearchAxis stepping(String name, double from, double to, double step) {
        return new SearchAxis(
                name,
                Stream.iterate(
                                BigDecimal.valueOf(from),
                                value -> value.compareTo(BigDecimal.valueOf(to)) <= 0,
                                value -> value.add(BigDecimal.valueOf(step)))
                        .map(BigDecimal::doubleValue)
                        .toList());
    }

    public int size() {
        return values.size();
    }

    public double largest() {
        return values.get(values.size() - 1);
    }
}
