package org.jonaki.input;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** Copies YAML with one value changed. The value keeps its own line, so an error in it points there. */
record YamlOverlay(YamlField value, List<String> steps) {
    private static final int MAX_DEPTH = 10;

    static MappingNode set(MappingNode top, String path, YamlField value) {
        List<String> steps = List.of(path.split("\\.", -1));
        if (steps.size() > MAX_DEPTH || steps.contains("")) {
            throw value.problem("must be under a path such as sources.diesel.fuel.price");
        }
        return (MappingNode) new YamlOverlay(value, steps).set(top, 0);
    }

    private Node set(@Nullable Node node, int depth) {
        if (depth == steps.size()) {
            return value.node();
        }
        if (node instanceof SequenceNode list) {
            return inList(list, depth);
        }
        if (node instanceof ScalarNode && !node.getTag().equals(Tag.NULL)) {
            throw value.problem("cannot be set, since " + steps.get(depth - 1) + " is a single value");
        }
        Mark here = value.node().getStartMark();
        var entries = new ArrayList<>(entriesOf(node));
        List<String> keys =
                entries.stream().map(entry -> textOf(entry.getKeyNode())).toList();
        int index = keys.indexOf(steps.get(depth));
        if (index < 0) {
            var key = new ScalarNode(Tag.STR, steps.get(depth), here, here, DumperOptions.ScalarStyle.PLAIN);
            entries.add(new NodeTuple(key, set(null, depth + 1)));
        } else {
            NodeTuple old = entries.get(index);
            entries.set(index, new NodeTuple(old.getKeyNode(), set(old.getValueNode(), depth + 1)));
        }
        Mark start = node == null ? here : node.getStartMark();
        return new MappingNode(Tag.MAP, true, entries, start, start, DumperOptions.FlowStyle.BLOCK);
    }

    private Node inList(SequenceNode list, int depth) {
        List<String> ids = list.getValue().stream().map(YamlOverlay::idOf).toList();
        int index = ids.indexOf(steps.get(depth));
        if (index < 0) {
            List<String> known = ids.stream().filter(id -> !id.isEmpty()).toList();
            throw value.problem("cannot be set, since " + steps.get(depth - 1) + " has no entry with the id "
                    + BadInputException.quote(steps.get(depth)) + ". " + Spelling.hint(steps.get(depth), known));
        }
        var items = new ArrayList<>(list.getValue());
        items.set(index, set(items.get(index), depth + 1));
        return new SequenceNode(
                Tag.SEQ, true, items, list.getStartMark(), list.getEndMark(), DumperOptions.FlowStyle.BLOCK);
    }

    private static List<NodeTuple> entriesOf(@Nullable Node node) {
        return node instanceof MappingNode mapping ? mapping.getValue() : List.of();
    }

    private static String idOf(Node item) {
        return entriesOf(item).stream()
                .filter(entry -> textOf(entry.getKeyNode()).equals("id"))
                .map(entry -> textOf(entry.getValueNode()))
                .findFirst()
                .orElse("");
    }

    private static String textOf(Node node) {
        return node instanceof ScalarNode scalar ? scalar.getValue() : "";
    }
}
