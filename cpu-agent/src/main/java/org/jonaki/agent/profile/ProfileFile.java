package org.jonaki.agent.profile;

import java.time.Duration;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jonaki.input.Range;
import org.jonaki.input.TextFile;
import org.jonaki.input.YamlField;
import org.jonaki.input.YamlSection;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.SourceState;

/** Reads a profile's YAML. It does not try the samples, which takes a driver. */
public final class ProfileFile {
    private static final int FORMAT = 1;
    private static final int LONGEST_READ = 125;
    private static final int LAST_IN_SCAN = 1_000;
    private static final int MAX_ENTRIES = 32;
    private static final Pattern WORDS = Pattern.compile("[0-9A-Fa-f]{4}( +[0-9A-Fa-f]{4}){0,124}");

    private ProfileFile() {}

    public static DeviceProfile parse(String name, TextFile file) {
        YamlSection profile = YamlSection.parse(file);
        profile.requireFormat(FORMAT);
        profile.allow("""
                format, title, kinds, verified, scan_order, units, rated_kw, table, word_order, no_value, pacing,
                points, state, actions, sunspec, identify, contact, samples""");
        List<DeviceRole> roles = roles(profile.required("kinds"));
        DeviceProfile.Pacing pacing = pacing(profile.section("pacing"));
        Optional<DeviceProfile.TwoWireStart> twoWireStart =
                profile.optional("contact").map(field -> twoWireStart(field.section()));
        if (twoWireStart.isPresent()) {
            profile.allow("format, title, kinds, verified, scan_order, contact, samples");
        }
        return new DeviceProfile(
                name,
                profile.required("title").text(),
                roles,
                profile.required("verified").oneOf(DeviceProfile.Verified.class),
                profile.integer("scan_order", Range.between(0, LAST_IN_SCAN), LAST_IN_SCAN),
                profile.optional("units").map(list -> integers(list, 255)).orElse(List.of(1)),
                profile.number("rated_kw", Range.POSITIVE, 200),
                pacing,
                twoWireStart.isPresent() ? List.of() : maps(profile, roles, pacing.longestRead()),
                ProfileLiterals.guards(
                        profile.section("identify"), profile.section("points").keys()),
                twoWireStart,
                bounded(profile.required("samples"))
                        .map(item -> example(item, roles))
                        .toList());
    }

    private static DeviceProfile.Pacing pacing(YamlSection pacing) {
        pacing.allow("longest_read, longest_gap, most_values, timeout, pause, every, repeat");
        return new DeviceProfile.Pacing(
                pacing.integer("longest_read", Range.between(4, LONGEST_READ), LONGEST_READ),
                pacing.integer("longest_gap", Range.between(0, LONGEST_READ), 0),
                pacing.integer("most_values", Range.between(3, 100), 100),
                pacing.duration("timeout", "50ms", "5s", Duration.ofMillis(500)),
                pacing.duration("pause", "0", "1s", Duration.ZERO),
                pacing.duration("every", "0", "1min", Duration.ZERO),
                pacing.duration("repeat", "1s", "10min", Duration.ofSeconds(15)));
    }

    private static List<RegisterMap> maps(YamlSection profile, List<DeviceRole> roles, int longestRead) {
        if (profile.optional("sunspec").isEmpty()) {
            RegisterMap map = new RegisterMapReader(profile, profile, longestRead).read(List.of(), roles);
            if (map.point(Quantity.POWER_W).isEmpty()) {
                throw profile.required("points").problem("has no power_w, which every device must give");
            }
            return List.of(map);
        }
        profile.refuse(List.of("points", "state", "actions"), "must stand in one of the entries of sunspec");
        return bounded(profile.required("sunspec"))
                .map(item -> item.section().allow("models, kinds, points, state, actions"))
                .map(model -> new RegisterMapReader(profile, model, longestRead)
                        .read(integers(model.required("models"), 0xFFFE), roles(model.required("kinds"))))
                .toList();
    }

    private static DeviceProfile.TwoWireStart twoWireStart(YamlSection contact) {
        contact.allow("meter, start_within, warm_up, stop_within");
        return new DeviceProfile.TwoWireStart(
                contact.required("meter").text(),
                contact.required("start_within").duration(),
                contact.required("warm_up").duration(),
                contact.required("stop_within").duration());
    }

    private static DeviceProfile.Example example(YamlField item, List<DeviceRole> roles) {
        YamlSection sample = item.section().allow("kind, registers, reads");
        YamlSection reads = sample.required("reads").section();
        reads.allow(Stream.concat(Stream.of(Quantity.values()).map(RegisterMap::nameOf), Stream.of("state"))
                .toList());
        if (reads.keys().isEmpty()) {
            throw reads.problem("give at least one value");
        }
        var values = new EnumMap<Quantity, Double>(Quantity.class);
        for (Quantity quantity : Quantity.values()) {
            reads.optional(RegisterMap.nameOf(quantity))
                    .ifPresent(field -> values.put(
                            quantity,
                            field.text().equalsIgnoreCase("none") ? Double.NaN : ProfileLiterals.number(field)));
        }
        return new DeviceProfile.Example(
                item,
                sample.optional("kind")
                        .map(field -> field.oneOf(DeviceRole.class))
                        .orElse(roles.get(0)),
                registers(sample.required("registers").section()),
                values,
                reads.optional("state").map(field -> field.oneOf(SourceState.class)));
    }

    private static Map<Integer, Integer> registers(YamlSection lines) {
        var registers = new HashMap<Integer, Integer>();
        for (String key : lines.keys()) {
            YamlField line = lines.required(key);
            int address = line.as(words -> ProfileLiterals.address(key));
            if (!WORDS.matcher(line.text()).matches()) {
                throw line.problem("must be up to 125 words of four hex digits, such as 436C 506C");
            }
            for (String word : line.text().split(" +", -1)) {
                registers.put(address++, Integer.parseInt(word, 16));
            }
        }
        return registers;
    }

    private static List<DeviceRole> roles(YamlField list) {
        return bounded(list).map(field -> field.oneOf(DeviceRole.class)).toList();
    }

    private static List<Integer> integers(YamlField list, int max) {
        return bounded(list).map(field -> field.integer(Range.between(1, max))).toList();
    }

    private static Stream<YamlField> bounded(YamlField list) {
        if (list.oneOrMore().size() > MAX_ENTRIES) {
            throw list.problem("has more than " + MAX_ENTRIES + " entries, which is the limit");
        }
        return list.oneOrMore().stream();
    }
}
