package org.jonaki.protocol;

/** What arrived is not a message of this protocol, or not the one that its topic promises. */
public final class BadMessageException extends Exception {
    private static final long serialVersionUID = 1L;

    BadMessageException(String topic, String problem) {
        super((topic + ": " + problem).replaceAll("\\p{Cc}+", " "));
    }
}
