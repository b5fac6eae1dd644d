package org.jonaki.server.auth;

/** Something that a route may ask of its caller. */
public enum Permission {
    /** Needs no sign-in. */
    PUBLIC("use this"),
    VIEW("see the village"),
    VIEW_CUSTOMERS("see customers and what they use"),
    /** Lock a line out and release it, and stop everything in an emergency. */
    MAKE_SAFE("lock lines out"),
    HANDLE_CASH("take payments or change accounts"),
    CORRECT_LEDGER("correct the books"),
    INSTALL("add, change and remove CPUs"),
    OPERATE("operate the village"),
    ADMINISTER("manage people and tokens");

    private final String description;

    Permission(String description) {
        this.description = description;
    }

    /** Ends a sentence that begins "may not". */
    public String description() {
        return description;
    }
}
