package org.jonaki.input;

import static org.jonaki.input.BadInputException.quote;
import static org.jonaki.input.BadInputException.shorten;

import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** One value in a YAML file. Each way of reading it gives the value, or throws an error that names its line. */
public final class YamlField {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d{1,3})?");
    private static final Pattern DURATION = Pattern.compile("(\\d{1,6}(?:\\.\\d{1,6})?) ?(ms|s|min|m|h|d)");
    private static final Map<String, Long> UNIT_MILLIS =
            Map.of("ms", 1L, "s", 1_000L, "min", 60_000L, "m", 60_000L, "h", 3_600_000L, "d", 86_400_000L);

    private final String owner;
    private final String key;
    private final Node node;

    YamlField(String owner, String key, Node node) {
        this.owner = owner;
        this.key = key;
        this.node = node;
    }

    public String text() {
        if (!(node instanceof ScalarNode scalar)) {
            throw problem("must be a single value");
        }
        if (scalar.getValue().isBlank()) {
            throw problem("is empty");
        }
        return scalar.getValue().strip();
    }

    /** The text as {@code parser} reads it. The parser refuses with an exception whose message gives the rule. */
    public <T> T as(Function<String, T> parser) {
        try {
            return parser.apply(text());
        } catch (IllegalArgumentException e) {
            throw problem("is " + quote(text()) + ", but " + e.getMessage());
        }
    }

    public double number(Range range) {
        String text = text();
        if (!NUMBER.matcher(text).matches()) {
            throw problem("is " + quote(text) + ", but must be a plain number, such as 12.5");
        }
        double value = Double.parseDouble(text);
        if (!range.contains(value)) {
            boolean percentage = range.max() == 1 && range.contains(value / 100);
            String hint = percentage ? " Did you mean " + Range.plain(value / 100) + "?" : "";
            throw problem("is " + shorten(text) + ", but must be " + range.description() + "." + hint);
        }
        return value + 0.0; // turns -0.0 into 0.0
    }

    public int integer(Range range) {
        if (!NUMBER.matcher(text()).matches()) {
            throw problem("is " + quote(text()) + ", but must be a plain whole number, such as 17");
        }
        double value = number(range);
        if (value != Math.rint(value)) {
            throw problem("is " + shorten(text()) + ", but must be a whole number");
        }
        if (value != (int) value) {
            throw problem("is " + shorten(text()) + ", which is too large");
        }
        return (int) value;
    }

    public boolean flag() {
        return switch (text().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw problem("is " + quote(text()) + ", but must be true or false");
        };
    }

    public Duration duration() {
        return as(YamlField::parseDuration);
    }

    /** Reads a time with its unit, wherever it was typed. */
    public static Duration parseDuration(String text) {
        if (text.equals("0")) {
            return Duration.ZERO;
        }
        Matcher parts = DURATION.matcher(text.toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            throw new IllegalArgumentException("must be a time with its unit, such as 30s, 5min or 2h");
        }
        long unitMillis = Objects.requireNonNull(UNIT_MILLIS.get(parts.group(2)));
        return Duration.ofMillis(Math.round(Double.parseDouble(parts.group(1)) * unitMillis));
    }

    /** The one of {@code choices} that the text names, in any letter case. */
    public String oneOf(Collection<String> choices) {
        String text = text();
        return Spelling.find(text, choices)
                .orElseThrow(
                        () -> problem("is " + quote(text) + ", which is not known. " + Spelling.hint(text, choices)));
    }

    Node node() {
        return node;
    }

    public boolean isSection() {
        return node instanceof MappingNode;
    }

    public boolean isList() {
        return node instanceof SequenceNode;
    }

    /** The items of a list, or else this value alone. */
    public List<YamlField> oneOrMore() {
        if (isList() && items().isEmpty()) {
            throw problem("is empty");
        }
        return isList() ? items() : List.of(this);
    }

    /** The constant that the text names: {@code low-first} for {@code LOW_FIRST}. */
    public <T extends Enum<T>> T oneOf(Class<T> kind) {
        List<T> constants = List.of(kind.getEnumConstants());
        List<String> words = constants.stream().map(Spelling::word).toList();
        return constants.get(words.indexOf(oneOf(words)));
    }

    public YamlSection section() {
        if (!(node instanceof MappingNode mapping)) {
            throw problem("must hold \"key: value\" lines");
        }
        return new YamlSection(owner + key + ": ", mapping, List.of());
    }

    public List<YamlField> items() {
        if (!(node instanceof SequenceNode sequence)) {
            throw problem("must be a list, such as [a, b], or lines that begin with \"- \"");
        }
        return sequence.getValue().stream()
                .map(item -> new YamlField(owner, "an entry of " + key, item))
                .toList();
    }

    /** Reads a list of at most {@code max} entries, each with an id of its own. */
    public <T> List<T> uniqueItems(int max, Function<YamlField, T> reader, Function<T, ?> idOf) {
        List<YamlField> items = items();
        if (items.size() > max) {
            throw problem("has " + items.size() + " entries, but the limit is " + max);
        }
        var byId = new LinkedHashMap<Object, T>();
        for (YamlField item : items) {
            T entry = reader.apply(item);
            if (byId.put(idOf.apply(entry), entry) != null) {
                throw item.problem("repeats the id \"" + idOf.apply(entry) + "\". Each needs its own.");
            }
        }
        return List.copyOf(byId.values());
    }

    /** An error whose sentence goes on from this field's key: {@code problem("is empty")}. */
    public BadInputException problem(String problem) {
        return BadInputException.at(node, owner + key + " " + problem);
    }
}
