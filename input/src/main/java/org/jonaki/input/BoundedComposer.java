package org.jonaki.input;

import java.util.List;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** Turns YAML into nodes, with a bound on what aliases and {@code <<} merges can make of a small file. */
final class BoundedComposer extends Composer {
    /** Enough for each CPU of a large site to share a block or two. */
    private static final int MAX_ALIASES = 10_000;

    private static final int MAX_SETTINGS = 1_000_000;

    private long settings;

    BoundedComposer(String file, String text) {
        super(new ParserImpl(reader(file, text), options()), new Resolver(), options());
    }

    /** Each node then knows its file, which matters once a value from one text is laid over another. */
    private static StreamReader reader(String file, String text) {
        return new StreamReader(text) {
            @Override
            public Mark getMark() {
                Mark mark = super.getMark();
                return new Mark(
                        file, mark.getIndex(), mark.getLine(), mark.getColumn(), mark.getBuffer(), mark.getPointer());
            }
        };
    }

    private static LoaderOptions options() {
        var options = new LoaderOptions();
        options.setMergeOnCompose(true);
        options.setMaxAliasesForCollections(MAX_ALIASES);
        return options;
    }

    /** SnakeYAML marks a block that holds an alias of itself, and would go on merging it for ever. */
    @Override
    protected void composeMappingChildren(List<NodeTuple> children, MappingNode node) {
        super.composeMappingChildren(children, node);
        if (node.isTwoStepsConstruction()) {
            throw BadInputException.at(node, "this block refers to itself. Remove the alias inside it.");
        }
    }

    @Override
    protected Node composeMappingNode(String anchor) {
        var node = (MappingNode) super.composeMappingNode(anchor);
        settings += node.getValue().size();
        if (settings > MAX_SETTINGS) {
            throw BadInputException.at(
                    node, "with its merges, the file passes the limit of " + MAX_SETTINGS + " settings");
        }
        return node;
    }
}
