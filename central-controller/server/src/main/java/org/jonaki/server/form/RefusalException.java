package org.jonaki.server.form;

/** A request that is not carried out. The message is for its sender, and says what to do. */
public final class RefusalException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Why. */
    public enum Kind {
        MALFORMED,
        UNAUTHENTICATED,
        FORBIDDEN,
        NOT_FOUND,
        /** It is well put, but does not fit how things stand. */
        CONFLICT,
        RATE_LIMITED
    }

    private final Kind kind;

    public RefusalException(Kind kind, String message) {
        super(message, null, false, false);
        this.kind = kind;
    }

    public static RefusalException malformed(String message) {
        return new RefusalException(Kind.MALFORMED, message);
    }

    public static RefusalException forbidden(String message) {
        return new RefusalException(Kind.FORBIDDEN, message);
    }

    public static RefusalException notFound(String message) {
        return new RefusalException(Kind.NOT_FOUND, message);
    }

    public static RefusalException conflict(String message) {
        return new RefusalException(Kind.CONFLICT, message);
    }

    public Kind kind() {
        return kind;
    }
}
