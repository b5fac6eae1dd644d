package org.jonaki.agent.enrolment;

/** Why a CPU got no certificate. */
public final class EnrolmentException extends Exception {
    private static final long serialVersionUID = 1L;

    private final boolean permanent;

    EnrolmentException(String message, boolean permanent) {
        super(message);
        this.permanent = permanent;
    }

    /** Whether the controller itself refused, so that asking again is no use. */
    public boolean isPermanent() {
        return permanent;
    }
}
