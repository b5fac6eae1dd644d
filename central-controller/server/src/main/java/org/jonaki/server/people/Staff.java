package org.jonaki.server.people;

import java.io.IOException;
import java.time.InstantSource;
import java.util.Optional;
import org.jonaki.server.store.Diary;
import org.jonaki.server.store.Sql;

/** Everyone and everything that can call the API. */
public record Staff(People people, Tokens tokens, Sessions sessions) {
    /** {@code wall} is this machine's clock, also in a simulation. */
    public static Staff in(Sql sql, Diary diary, InstantSource wall, Optional<String> adminToken) throws IOException {
        var people = new People(sql, diary);
        return new Staff(people, new Tokens(sql, diary, wall, adminToken), new Sessions(people, wall));
    }
}
