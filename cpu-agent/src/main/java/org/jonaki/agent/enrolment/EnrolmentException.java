package org.jonaki.agent.enrolment;

/** Why a CPU got no certificate. */
public final class EnrolmentException extends Exception {
    private static final long serialVersionUID = 1L;

    private final boolean lasting;

    EnrolmentException(String message, boolean lasting) {
        super(message);
        this.lasting = lasting;
    }

    /** Whether the controller itself said no, so that asking again is no use. */
    public boolean isLasting() {
        return lasting;
    }
}
