package org.jonaki.server.people;

import java.io.IOException;
import java.time.InstantSource;
import java.util.Optional;
import org.jonaki.server.store.Diary;
import org.jonaki.server.store.Sql;

/** Everyone and everything that can call the API. */
public record Staff(People people, Tokens tokens, Sessions sessions) {
    /**
     * Finds them in the database.
     *
     * @param reader a connection that never writes, so that nobody's emergency stop waits behind a slow disk
     * @param wall this machine's clock, also in a simulation
     */
    public static Staff in(Sql sql, Sql reader, Diary diary, InstantSource wall, Optional<String> adminToken)
            throws IOException {
        var people = new People(sql, reader, diary);
        return new Staff(people, new Tokens(sql, reader, diary, wall, adminToken), new Sessions(people, wall));
    }
}
