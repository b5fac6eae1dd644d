package org.jonaki.server.auth;

import org.jonaki.input.Spelling;
import org.jonaki.protocol.text.RefusalException;

/** A person or a token that has proved who it is. A token's name begins with {@code token:}, which no person's can. */
public record Caller(String name, UserRole role) {
    public void require(Permission permission) {
        if (!role.has(permission)) {
            throw RefusalException.forbidden(
                    name + " has the role " + Spelling.word(role) + ", which may not " + permission.description());
        }
    }
}
