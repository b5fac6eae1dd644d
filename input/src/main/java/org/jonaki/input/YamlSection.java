package org.jonaki.input;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.reader.ReaderException;

/** A YAML mapping that knows where it stands in its file. Only nodes are read, so no file can construct an object. */
public final class YamlSection {
    private final String owner;
    private final MappingNode node;
    private final Map<String, NodeTuple> entries = new LinkedHashMap<>();

    private final List<String> alsoAllowed;

    YamlSection(String owner, MappingNode node, List<String> alsoAllowed) {
        this.alsoAllowed = alsoAllowed;
        this.owner = owner;
        this.node = node;
        for (NodeTuple entry : node.getValue()) {
            if (!(entry.getKeyNode() instanceof ScalarNode key)) {
                throw problemAt(entry.getKeyNode(), "a key must be a plain word");
            }
            if (entries.put(key.getValue(), entry) != null) {
                throw problemAt(key, BadInputException.shorten(key.getValue()) + " is given twice. Remove one.");
            }
        }
    }

    public static YamlSection parse(TextFile file) {
        // Text pasted from a web page or a word processor brings no-break spaces, which YAML takes for letters.
        String text = file.text().replace('\u00A0', ' ');
        try {
            if (new BoundedComposer(file.name(), text).getSingleNode() instanceof MappingNode top) {
                return new YamlSection("", top, List.of());
            }
            throw BadInputException.at(file.name(), 1, "expected YAML settings, one \"key: value\" on each line");
        } catch (MarkedYAMLException e) {
            throw BadInputException.at(file.name(), lineOf(e.getProblemMark()), "not valid YAML: " + explain(e));
        } catch (ReaderException e) {
            String problem =
                    "there is a control character (U+%04X) in this line. Remove it.".formatted(e.getCodePoint());
            throw BadInputException.at(file.name(), file.lineAt(text.indexOf(e.getCodePoint())), problem);
        } catch (YAMLException e) {
            throw new BadInputException(file.name() + ": not valid YAML: " + e.getMessage(), e);
        }
    }

    /** An open quote or bracket is noticed far below the slip, so the line where it began is named too. */
    private static String explain(MarkedYAMLException e) {
        String problem = e.getProblem();
        if (problem.contains("(TAB)")) {
            return "indent with spaces, not tabs";
        }
        if (problem.contains("another document")) {
            return "a second document begins here. Remove the \"---\".";
        }
        Mark began = e.getContextMark();
        boolean above = e.getContext() != null && began != null && lineOf(began) < lineOf(e.getProblemMark());
        return above ? problem + ", " + e.getContext() + " that begins on line " + lineOf(began) : problem;
    }

    private static long lineOf(Mark mark) {
        return mark.getLine() + 1L;
    }

    /** The same section, named in errors as, say, {@code battery "main"}. */
    public YamlSection describedAs(String subject) {
        return new YamlSection(subject + ": ", node, alsoAllowed);
    }

    /** The same section, for a reader that knows only some of its keys. These others pass {@link #allow}. */
    public YamlSection alsoAllowing(String... keys) {
        Stream<String> allowed = Stream.concat(alsoAllowed.stream(), Stream.of(keys));
        return new YamlSection(owner, node, allowed.toList());
    }

    /** With another value at a path such as {@code sources.diesel.fuel.price}, in which a list's entry goes by its id. */
    public YamlSection with(String path, YamlField value) {
        return new YamlSection(owner, YamlOverlay.set(node, path, value), alsoAllowed);
    }

    /** With every value of {@code changes} at the path that is its key. {@code ~} takes a value away. */
    public YamlSection with(YamlSection changes) {
        YamlSection changed = this;
        for (Map.Entry<String, NodeTuple> change : changes.entries.entrySet()) {
            Node value = change.getValue().getValueNode();
            changed = changed.with(change.getKey(), new YamlField(changes.owner, change.getKey(), value));
        }
        return changed;
    }

    /** Refuses any key but these, which have commas between them. */
    public YamlSection allow(String keys) {
        return allow(List.of(keys.split(",\\s*", -1)));
    }

    /** Refuses any other key, so that a misspelt setting cannot silently keep its default. */
    public YamlSection allow(List<String> keys) {
        List<String> known = Stream.concat(keys.stream(), alsoAllowed.stream()).toList();
        entries.forEach((key, entry) -> {
            if (!known.contains(key)) {
                String problem = "unknown key " + BadInputException.quote(key) + ". " + Spelling.hint(key, known);
                throw problemAt(entry.getKeyNode(), problem);
            }
        });
        return this;
    }

    /** Refuses the first of these keys that is given. The problem's sentence goes on from that key. */
    public void refuse(List<String> keys, String problem) {
        for (String key : keys) {
            if (optional(key).isPresent()) {
                throw required(key).problem(problem);
            }
        }
    }

    /** Checks the {@code format} key, with which a file says which version of its layout it follows. */
    public void requireFormat(int newest) {
        YamlField format = optional("format").orElseThrow(() -> problem("format is missing. Add \"format: 1\"."));
        if (format.integer(Range.POSITIVE) > newest) {
            throw format.problem("is " + format.text() + ", but this Jonaki reads up to " + newest + ". Upgrade it.");
        }
    }

    public YamlField required(String key) {
        return optional(key).orElseThrow(() -> problem(key + " is missing"));
    }

    public Optional<YamlField> optional(String key) {
        return Optional.ofNullable(entries.get(key))
                .map(NodeTuple::getValueNode)
                .filter(value -> !value.getTag().equals(Tag.NULL))
                .map(value -> new YamlField(owner, key, value));
    }

    public List<String> keys() {
        return List.copyOf(entries.keySet());
    }

    public double number(String key, Range range, double defaultValue) {
        return optional(key).map(field -> field.number(range)).orElse(defaultValue);
    }

    public boolean flag(String key, boolean defaultValue) {
        return optional(key).map(YamlField::flag).orElse(defaultValue);
    }

    public int integer(String key, Range range, int defaultValue) {
        return optional(key).map(field -> field.integer(range)).orElse(defaultValue);
    }

    public Duration duration(String key, Duration defaultValue) {
        return optional(key).map(YamlField::duration).orElse(defaultValue);
    }

    /** A time from {@code min} to {@code max}, which are written as in a file. */
    public Duration duration(String key, String min, String max, Duration defaultValue) {
        Duration time = duration(key, defaultValue);
        if (time.compareTo(YamlField.parseDuration(min)) < 0 || time.compareTo(YamlField.parseDuration(max)) > 0) {
            throw required(key).problem("is " + required(key).text() + ", but must be from " + min + " to " + max);
        }
        return time;
    }

    /** The mapping under a key; an empty one if the key is absent. */
    public YamlSection section(String key) {
        Mark start = node.getStartMark();
        var empty = new MappingNode(Tag.MAP, true, List.of(), start, node.getEndMark(), DumperOptions.FlowStyle.BLOCK);
        return optional(key).orElse(new YamlField(owner, key, empty)).section();
    }

    /** The items of a list; none if the key is absent. */
    public List<YamlField> items(String key) {
        return optional(key).map(YamlField::items).orElse(List.of());
    }

    public BadInputException problem(String problem) {
        return problemAt(node, problem);
    }

    private BadInputException problemAt(Node place, String problem) {
        return BadInputException.at(place, owner + problem);
    }
}
