package org.jonaki.server.auth;

import java.util.Locale;

/** A person's job, and with it their rights. */
public enum UserRole {
    VIEWER,
    CASHIER,
    TECHNICIAN,
    OPERATOR,
    ADMINISTRATOR;

    public boolean has(Permission permission) {
        return switch (permission) {
            case PUBLIC, VIEW -> true;
            case VIEW_CUSTOMERS -> this != VIEWER;
            case MAKE_SAFE -> this == TECHNICIAN || this == OPERATOR || this == ADMINISTRATOR;
            case INSTALL -> this == TECHNICIAN || this == ADMINISTRATOR;
            case OPERATE -> this == OPERATOR || this == ADMINISTRATOR;
            case HANDLE_CASH -> this == CASHIER || this == OPERATOR || this == ADMINISTRATOR;
            case CORRECT_LEDGER, ADMINISTER -> this == ADMINISTRATOR;
        };
    }

    static UserRole parseStored(String word) {
        return valueOf(word.toUpperCase(Locale.ROOT));
    }
}
