package org.jonaki.server.form;

/** A request that is not carried out. The message is for its sender, and says what to do. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Why. */
    public enum Kind {
        MALFORMED,
        UNIDENTIFIED,
        FORBIDDEN,
        NOT_FOUND,
        /** It is well put, but does not fit how things stand. */
        CONFLICT,
        TOO_OFTEN
    }

    private final Kind kind;

    public Refusal(Kind kind, String message) {
        super(message, null, false, false);
        this.kind = kind;
    }

    public static Refusal malformed(String message) {
        return new Refusal(Kind.MALFORMED, message);
    }

    public static Refusal forbidden(String message) {
        return new Refusal(Kind.FORBIDDEN, message);
    }

    public static Refusal notFound(String message) {
        return new Refusal(Kind.NOT_FOUND, message);
    }

    public static Refusal conflict(String message) {
        return new Refusal(Kind.CONFLICT, message);
    }

    public Kind kind() {
        return kind;
    }
}
