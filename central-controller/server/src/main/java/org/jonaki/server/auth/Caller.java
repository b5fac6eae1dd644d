package org.jonaki.server.auth;

import org.jonaki.input.Spelling;
import org.jonaki.protocol.text.CodedText;
import org.jonaki.protocol.text.RefusalException;

/** A person or a token that has proved who it is. A token's name begins with {@code token:}, which no person's can. */
public record Caller(String name, UserRole role) {
    public void require(Permission permission) {
        if (!role.has(permission)) {
            throw refusalOf(permission);
        }
    }

    public RefusalException refusalOf(Permission permission) {
        return RefusalException.forbidden(
                "auth.may-not", name, role, CodedText.of("auth.permission-" + Spelling.word(permission)));
    }
}
