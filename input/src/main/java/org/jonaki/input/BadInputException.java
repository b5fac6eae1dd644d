package org.jonaki.input;

import org.yaml.snakeyaml.nodes.Node;

/** Something that the user gave cannot be used. The message is one line: where, what, and what to do. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int MAX_QUOTE_LENGTH = 60;

    public BadInputException(String message) {
        super(oneLine(message));
    }

    public BadInputException(String message, Throwable cause) {
        super(oneLine(message), cause);
    }

    public static BadInputException at(String file, long line, String problem) {
        return new BadInputException(file + ":" + line + ": " + problem);
    }

    static BadInputException at(Node node, String problem) {
        return at(node.getStartMark().getName(), node.getStartMark().getLine() + 1L, problem);
    }

    /** The user's own text in quotes, cut short if it would swamp the message. */
    public static String quote(String text) {
        return '"' + shorten(text) + '"';
    }

    /** The user's own text, cut short if it would swamp the message. */
    public static String shorten(String text) {
        return text.codePointCount(0, text.length()) > MAX_QUOTE_LENGTH
                ? text.substring(0, text.offsetByCodePoints(0, MAX_QUOTE_LENGTH)) + "..."
                : text;
    }

    private static String oneLine(String message) {
        return message.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ");
    }
}
