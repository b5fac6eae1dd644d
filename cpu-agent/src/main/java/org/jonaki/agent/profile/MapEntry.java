package org.jonaki.agent.profile;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jonaki.input.Field;
import org.jonaki.input.Range;
import org.jonaki.input.Section;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.SourceState;

/** Reads the points, states and actions of a profile, or of one of its SunSpec models. */
final class MapEntry {
    private static final int MOST_POINTS = 100;
    private static final int MOST_STEPS = 16;

    private final Section map;
    private final List<String> names;
    private final Table table;
    private final boolean lowFirst;
    private final int longestRead;
    private final Section noValue;

    private enum WordOrder {
        HIGH_FIRST,
        LOW_FIRST
    }

    MapEntry(Section profile, Section map, int longestRead) {
        this.map = map;
        this.names = map.section("points").keys();
        this.table =
                profile.optional("table").map(field -> field.oneOf(Table.class)).orElse(Table.HOLDING);
        this.lowFirst = isLowFirst(profile, false);
        this.longestRead = longestRead;
        this.noValue = profile.section("no_value")
                .allow(Stream.of(Encoding.values()).map(Spelling::word).toArray(String[]::new));
    }

    RegisterMap read(List<Integer> models, List<Role> roles) {
        Section entries = map.required("points").section();
        if (names.size() > MOST_POINTS) {
            throw entries.problem("there are " + names.size() + ", but the limit is " + MOST_POINTS);
        }
        var points = new LinkedHashMap<String, Point>();
        names.forEach(
                name -> points.put(name, point(name, entries.required(name).section())));
        for (Point point : points.values()) {
            requireShallow(point, points, entries.required(point.name()));
        }
        return new RegisterMap(
                models,
                roles,
                points,
                map.items("state").stream().map(this::state).toList(),
                actions(points));
    }

    private Point point(String name, Section point) {
        point.allow(
                "at",
                "type",
                "scale",
                "scale_factor",
                "table",
                "unit",
                "word_order",
                "read",
                "no_value",
                "if",
                "otherwise",
                "wraps_at",
                "label");
        Point.Place place = place(point);
        double scale = Literals.number(point, "scale", 1);
        if (scale == 0) {
            throw point.required("scale").problem("is 0, which would make every value 0");
        }
        return new Point(
                name,
                place,
                scale,
                point.optional("scale_factor").map(field -> field.oneOf(names)),
                point.optional("no_value")
                        .or(() -> noValue.optional(Spelling.word(place.encoding())))
                        .map(Literals::condition)
                        .orElse(Condition.NEVER),
                Literals.guards(point.section("if"), names),
                point.optional("otherwise").map(field -> field.oneOf(names)),
                Literals.number(point, "wraps_at", Double.NaN),
                point.optional("label").map(Field::text).orElse(name));
    }

    private Point.Place place(Section point) {
        Encoding encoding = point.required("type").oneOf(Encoding.class);
        int span = point.integer("read", Range.between(encoding.words(), longestRead), encoding.words());
        List<Integer> addresses = point.required("at").oneOrMore().stream()
                .map(field -> field.as(Literals::address))
                .toList();
        if (addresses.size() > MOST_STEPS || Collections.max(addresses) + span > 0x10000) {
            throw point.required("at")
                    .problem("must be up to " + MOST_STEPS + " addresses, whose registers end by 65535");
        }
        return new Point.Place(
                point.optional("unit").stream()
                        .mapToInt(field -> field.integer(Range.between(1, 255)))
                        .findFirst(),
                point.optional("table").map(field -> field.oneOf(Table.class)).orElse(table),
                addresses,
                encoding,
                isLowFirst(point, lowFirst),
                span);
    }

    /** So that no chain of points is a circle. */
    private static void requireShallow(Point point, Map<String, Point> points, Field entry) {
        List<Point> needed = List.of(point);
        for (int depth = 0; !needed.isEmpty(); depth++) {
            if (depth > 3) {
                throw entry.problem("depends on itself, or on other points more than three deep");
            }
            needed = needed.stream()
                    .flatMap(one -> one.needs().stream())
                    .distinct()
                    .map(name -> requireNonNull(points.get(name)))
                    .toList();
        }
    }

    private RegisterMap.StateRule state(Field item) {
        Section rule = item.section().allow("is", "if");
        return new RegisterMap.StateRule(
                rule.required("is").oneOf(SourceState.class), Literals.guards(rule.section("if"), names));
    }

    private Map<Action, List<Step>> actions(Map<String, Point> points) {
        Section listed = map.section("actions")
                .allow(Stream.of(Action.values()).map(Spelling::word).toArray(String[]::new));
        var actions = new EnumMap<Action, List<Step>>(Action.class);
        for (Action action : Action.values()) {
            listed.optional(Spelling.word(action)).ifPresent(list -> {
                if (list.items().size() > MOST_STEPS) {
                    throw list.problem("has more than " + MOST_STEPS + " steps, which is the limit");
                }
                actions.put(
                        action,
                        list.items().stream()
                                .map(item -> step(item.section(), action, points))
                                .toList());
            });
        }
        return actions;
    }

    private Step step(Section step, Action action, Map<String, Point> points) {
        Field target =
                step.allow("set", "to", "of", "least", "most", "stored", "if").required("set");
        Point point = requireNonNull(points.get(target.oneOf(names)));
        if (point.place().table() == Table.INPUT || point.place().addresses().size() > 1) {
            throw target.problem(
                    "is " + point.name() + ", but only a holding register or a coil at one address can be written");
        }
        Step.Value value = value(step, action);
        boolean stored = step.flag("stored", false);
        if (stored && !(value instanceof Step.Fixed fixed && fixed.numbers().size() == 1)) {
            throw step.problem("a stored setting can be set only to one fixed number, or it would wear out");
        }
        return new Step(point.name(), value, stored, Literals.guards(step.section("if"), names));
    }

    private Step.Value value(Section step, Action action) {
        Field to = step.required("to");
        String word = to.isList() || action != Action.LIMIT ? "" : to.text().toLowerCase(Locale.ROOT);
        if (word.equals("watts")) {
            step.allow("set", "to", "least", "most", "stored", "if");
            return new Step.Watts(
                    Literals.number(step, "least", Double.NEGATIVE_INFINITY),
                    Literals.number(step, "most", Double.POSITIVE_INFINITY));
        }
        if (word.equals("percent")) {
            return new Step.Percent(
                    step.optional("of").map(field -> field.oneOf(names)),
                    Literals.number(step, "least", 0),
                    Literals.number(step, "most", 100));
        }
        step.allow("set", "to", "stored", "if");
        return new Step.Fixed(to.oneOrMore().stream().map(Literals::number).toList());
    }

    private static boolean isLowFirst(Section section, boolean byDefault) {
        return section.optional("word_order")
                .map(field -> field.oneOf(WordOrder.class) == WordOrder.LOW_FIRST)
                .orElse(byDefault);
    }
}
