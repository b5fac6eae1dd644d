package org.jonaki.agent.device;

/** A device did not answer, or not as its profile says it should. */
public final class DeviceException extends Exception {
    private static final long serialVersionUID = 1L;

    private final Kind kind;

    public enum Kind {
        /** The port or the connection cannot be opened, so no unit can be reached. */
        NO_CONNECTION,
        NO_ANSWER,
        /** The device is there, and has no such register or function. */
        REFUSED,
        /** It answers, but does not fit its profile. */
        PROFILE_MISMATCH
    }

    public DeviceException(Kind kind, String message) {
        super(message);
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }

    static DeviceException profileMismatch(String message) {
        return new DeviceException(Kind.PROFILE_MISMATCH, message);
    }
}
