package org.jonaki.server.auth;

/** Something that a route may ask of its caller. Each has a line {@code auth.permission-WORD} in the catalogue. */
public enum Permission {
    VIEW,
    VIEW_CUSTOMERS,
    /** Lock a line out and release it, and stop everything in an emergency. */
    MAKE_SAFE,
    HANDLE_CASH,
    CORRECT_LEDGER,
    INSTALL,
    OPERATE,
    ADMINISTER
}
