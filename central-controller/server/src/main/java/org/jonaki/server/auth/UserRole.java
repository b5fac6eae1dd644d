package org.jonaki.server.auth;

import com.fasterxml.jackson.annotation.JsonProperty;

/** A person's job, and with it their permissions. */
public enum UserRole {
    @JsonProperty("viewer")
    VIEWER,
    @JsonProperty("cashier")
    CASHIER,
    @JsonProperty("technician")
    TECHNICIAN,
    @JsonProperty("operator")
    OPERATOR,
    @JsonProperty("administrator")
    ADMINISTRATOR;

    public boolean has(Permission permission) {
        return switch (permission) {
            case VIEW -> true;
            case VIEW_CUSTOMERS -> this != VIEWER;
            case MAKE_SAFE -> this == TECHNICIAN || this == OPERATOR || this == ADMINISTRATOR;
            case INSTALL -> this == TECHNICIAN || this == ADMINISTRATOR;
            case OPERATE -> this == OPERATOR || this == ADMINISTRATOR;
            case HANDLE_CASH -> this == CASHIER || this == OPERATOR || this == ADMINISTRATOR;
            case CORRECT_LEDGER, ADMINISTER -> this == ADMINISTRATOR;
        };
    }
}
