package org.jonaki.server.people;

/** Something that a route may ask of its caller. */
public enum Right {
    /** Needs no sign-in. */
    ANYONE("use this"),
    VIEW("see the village"),
    CUSTOMERS("see customers and what they use"),
    /** Lock a line out and release it, and stop everything in an emergency. */
    MAKE_SAFE("lock lines out"),
    CASH("take payments or change accounts"),
    CORRECT("correct the books"),
    INSTALL("add, change and remove CPUs"),
    OPERATE("operate the village"),
    ADMINISTER("manage people and tokens");

    private final String deed;

    Right(String deed) {
        this.deed = deed;
    }

    /** Ends a sentence that begins "may not". */
    public String deed() {
        return deed;
    }
}
