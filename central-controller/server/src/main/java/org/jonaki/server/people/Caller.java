package org.jonaki.server.people;

import org.jonaki.input.Spelling;
import org.jonaki.server.form.Refusal;

/** A person or a token that has proved who it is. A token's name begins with {@code token:}, which no person's can. */
public record Caller(String name, Role role) {
    public void require(Right right) {
        if (!role.has(right)) {
            throw Refusal.forbidden(name + " has the role " + Spelling.word(role) + ", which may not " + right.deed());
        }
    }
}
