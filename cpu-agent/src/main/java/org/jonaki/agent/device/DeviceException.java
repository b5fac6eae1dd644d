package org.jonaki.agent.device;

/** A device did not answer, or not as its profile says it should. */
public final class DeviceException extends Exception {
    private static final long serialVersionUID = 1L;

    private final boolean refusal;

    private DeviceException(String message, boolean refusal) {
        super(message);
        this.refusal = refusal;
    }

    public static DeviceException failure(String message) {
        return new DeviceException(message, false);
    }

    /** The device is there, and answered with a Modbus exception. */
    public static DeviceException refusal(String message) {
        return new DeviceException(message, true);
    }

    boolean isRefusal() {
        return refusal;
    }
}
