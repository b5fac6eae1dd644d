package org.jonaki.optimizer;

/** The checker found that a plan breaks a limit of the plant. The message says which, and when. */
public final class PlanRejectedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    PlanRejectedException(String message) {
        super(message);
    }
}
