package org.jonaki.server.people;

import java.util.Locale;

/** A person's job, and with it their rights. */
public enum Role {
    VIEWER,
    CASHIER,
    TECHNICIAN,
    OPERATOR,
    ADMINISTRATOR;

    public boolean has(Right right) {
        return switch (right) {
            case ANYONE, VIEW -> true;
            case CUSTOMERS -> this != VIEWER;
            case MAKE_SAFE -> this == TECHNICIAN || this == OPERATOR || this == ADMINISTRATOR;
            case INSTALL -> this == TECHNICIAN || this == ADMINISTRATOR;
            case OPERATE -> this == OPERATOR || this == ADMINISTRATOR;
            case CASH -> this == CASHIER || this == OPERATOR || this == ADMINISTRATOR;
            case CORRECT, ADMINISTER -> this == ADMINISTRATOR;
        };
    }

    static Role stored(String word) {
        return valueOf(word.toUpperCase(Locale.ROOT));
    }
}
