package org.jonaki.protocol.text;

/** A request that is not carried out. Its text is for the sender, and says what to do. */
public final class RefusalException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Decides the HTTP status. */
    public enum Kind {
        MALFORMED,
        UNAUTHENTICATED,
        FORBIDDEN,
        NOT_FOUND,
        /** The request is well formed, but does not fit the present state. */
        CONFLICT,
        RATE_LIMITED
    }

    private final Kind kind;
    private final transient CodedText text;

    public RefusalException(Kind kind, CodedText text) {
        super(text.english(), null, false, false);
        this.kind = kind;
        this.text = text;
    }

    public static RefusalException malformed(String code, Object... args) {
        return new RefusalException(Kind.MALFORMED, CodedText.of(code, args));
    }

    public static RefusalException forbidden(String code, Object... args) {
        return new RefusalException(Kind.FORBIDDEN, CodedText.of(code, args));
    }

    public static RefusalException notFound(String code, Object... args) {
        return new RefusalException(Kind.NOT_FOUND, CodedText.of(code, args));
    }

    public static RefusalException conflict(String code, Object... args) {
        return new RefusalException(Kind.CONFLICT, CodedText.of(code, args));
    }

    public Kind kind() {
        return kind;
    }

    public CodedText text() {
        return text;
    }
}
