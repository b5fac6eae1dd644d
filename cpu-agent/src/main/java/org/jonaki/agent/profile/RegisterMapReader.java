package org.jonaki.agent.profile;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jonaki.input.Range;
import org.jonaki.input.Spelling;
import org.jonaki.input.YamlField;
import org.jonaki.input.YamlSection;
import org.jonaki.protocol.SourceState;

/** Reads the points, states and actions of a profile, or of one of its SunSpec models. */
final class RegisterMapReader {
    private static final int MAX_POINTS = 100;
    private static final int MAX_STEPS = 16;

    private final YamlSection map;
    private final List<String> names;
    private final RegisterTable table;
    private final boolean lowFirst;
    private final int longestRead;
    private final YamlSection noValue;

    private enum WordOrder {
        HIGH_FIRST,
        LOW_FIRST
    }

    RegisterMapReader(YamlSection profile, YamlSection map, int longestRead) {
        this.map = map;
        this.names = map.section("points").keys();
        this.table = profile.optional("table")
                .map(field -> field.oneOf(RegisterTable.class))
                .orElse(RegisterTable.HOLDING);
        this.lowFirst = isLowFirst(profile, false);
        this.longestRead = longestRead;
        this.noValue = profile.section("no_value")
                .allow(Stream.of(RegisterEncoding.values()).map(Spelling::word).toList());
    }

    RegisterMap read(List<Integer> models, List<DeviceRole> roles) {
        YamlSection entries = map.required("points").section();
        if (names.size() > MAX_POINTS) {
            throw entries.problem("there are " + names.size() + ", but the limit is " + MAX_POINTS);
        }
        var points = new LinkedHashMap<String, RegisterPoint>();
        names.forEach(
                name -> points.put(name, point(name, entries.required(name).section())));
        for (RegisterPoint point : points.values()) {
            requireShallow(point, points, entries.required(point.name()));
        }
        return new RegisterMap(
                models,
                roles,
                points,
                map.items("state").stream().map(this::state).toList(),
                actions(points));
    }

    private RegisterPoint point(String name, YamlSection point) {
        point.allow("""
                at, type, scale, scale_factor, table, unit, word_order, read, no_value, if, otherwise, wraps_at,
                label""");
        RegisterPoint.Location location = location(point);
        double scale = ProfileLiterals.number(point, "scale", 1);
        if (scale == 0) {
            throw point.required("scale").problem("is 0, which would make every value 0");
        }
        return new RegisterPoint(
                name,
                location,
                scale,
                point.optional("scale_factor").map(field -> field.oneOf(names)),
                point.optional("no_value")
                        .or(() -> noValue.optional(Spelling.word(location.encoding())))
                        .map(ProfileLiterals::condition)
                        .orElse(ValueCondition.NEVER),
                ProfileLiterals.guards(point.section("if"), names),
                point.optional("otherwise").map(field -> field.oneOf(names)),
                ProfileLiterals.number(point, "wraps_at", Double.NaN),
                point.optional("label").map(YamlField::text).orElse(name));
    }

    private RegisterPoint.Location location(YamlSection point) {
        RegisterEncoding encoding = point.required("type").oneOf(RegisterEncoding.class);
        int span = point.integer("read", Range.between(encoding.words(), longestRead), encoding.words());
        List<Integer> addresses = point.required("at").oneOrMore().stream()
                .map(field -> field.as(ProfileLiterals::address))
                .toList();
        if (addresses.size() > MAX_STEPS || Collections.max(addresses) + span > 0x10000) {
            throw point.required("at")
                    .problem("must be up to " + MAX_STEPS + " addresses, whose registers end by 65535");
        }
        return new RegisterPoint.Location(
                point.optional("unit").stream()
                        .mapToInt(field -> field.integer(Range.between(1, 255)))
                        .findFirst(),
                point.optional("table")
                        .map(field -> field.oneOf(RegisterTable.class))
                        .orElse(table),
                addresses,
                encoding,
                isLowFirst(point, lowFirst),
                span);
    }

    /** So that no chain of points is a circle. */
    private static void requireShallow(RegisterPoint point, Map<String, RegisterPoint> points, YamlField entry) {
        List<RegisterPoint> needed = List.of(point);
        for (int depth = 0; !needed.isEmpty(); depth++) {
            if (depth > 3) {
                throw entry.problem("depends on itself, or on other points more than three deep");
            }
            needed = needed.stream()
                    .flatMap(one -> one.dependencies().stream())
                    .distinct()
                    .map(name -> requireNonNull(points.get(name)))
                    .toList();
        }
    }

    private RegisterMap.StateRule state(YamlField item) {
        YamlSection rule = item.section().allow("is, if");
        return new RegisterMap.StateRule(
                rule.required("is").oneOf(SourceState.class), ProfileLiterals.guards(rule.section("if"), names));
    }

    private Map<DeviceAction, List<WriteStep>> actions(Map<String, RegisterPoint> points) {
        YamlSection listed = map.section("actions")
                .allow(Stream.of(DeviceAction.values()).map(Spelling::word).toList());
        var actions = new EnumMap<DeviceAction, List<WriteStep>>(DeviceAction.class);
        for (DeviceAction action : DeviceAction.values()) {
            listed.optional(Spelling.word(action)).ifPresent(list -> {
                if (list.items().size() > MAX_STEPS) {
                    throw list.problem("has more than " + MAX_STEPS + " steps, which is the limit");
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

    private WriteStep step(YamlSection step, DeviceAction action, Map<String, RegisterPoint> points) {
        YamlField target = step.allow("set, to, of, least, most, stored, if").required("set");
        RegisterPoint point = requireNonNull(points.get(target.oneOf(names)));
        if (point.location().table() == RegisterTable.INPUT
                || point.location().addresses().size() > 1) {
            throw target.problem(
                    "is " + point.name() + ", but only a holding register or a coil at one address can be written");
        }
        WriteStep.Value value = value(step, action);
        boolean stored = step.flag("stored", false);
        if (stored
                && !(value instanceof WriteStep.Fixed fixed && fixed.numbers().size() == 1)) {
            throw step.problem("a stored setting can be set only to one fixed number, or it would wear out");
        }
        return new WriteStep(point.name(), value, stored, ProfileLiterals.guards(step.section("if"), names));
    }

    private WriteStep.Value value(YamlSection step, DeviceAction action) {
        YamlField to = step.required("to");
        String word =
                to.isList() || action != DeviceAction.LIMIT ? "" : to.text().toLowerCase(Locale.ROOT);
        if (word.equals("watts")) {
            step.allow("set, to, least, most, stored, if");
            return new WriteStep.Watts(
                    ProfileLiterals.number(step, "least", Double.NEGATIVE_INFINITY),
                    ProfileLiterals.number(step, "most", Double.POSITIVE_INFINITY));
        }
        if (word.equals("percent")) {
            return new WriteStep.Percent(
                    step.optional("of").map(field -> field.oneOf(names)),
                    ProfileLiterals.number(step, "least", 0),
                    ProfileLiterals.number(step, "most", 100));
        }
        step.allow("set, to, stored, if");
        return new WriteStep.Fixed(
                to.oneOrMore().stream().map(ProfileLiterals::number).toList());
    }

    private static boolean isLowFirst(YamlSection section, boolean byDefault) {
        return section.optional("word_order")
                .map(field -> field.oneOf(WordOrder.class) == WordOrder.LOW_FIRST)
                .orElse(byDefault);
    }
}
