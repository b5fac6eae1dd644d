package org.jonaki.server.people;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jonaki.protocol.link.RateLimit;
import org.jonaki.protocol.time.Moment;
import org.jonaki.protocol.trust.Keys;
import org.jonaki.server.form.Refusal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Signs people in and out. Sessions outlast a restart if the disk allows, and a full disk keeps nobody out. */
public final class Sessions {
    public static final Duration LIFE = Duration.ofDays(7);

    private static final Logger LOG = LoggerFactory.getLogger(Sessions.class);
    private static final int BYTES = 24;
    private static final int MOST_OF_ONE_PERSON = 10;

    private final People people;
    private final InstantSource wall;
    private final Map<String, Session> byDigest = new ConcurrentHashMap<>();
    private final Map<String, String> namesByLink = new ConcurrentHashMap<>();

    /** A name's own limit is the loosest, since anyone could use it up and so keep its owner out. */
    private final RateLimit byNameAndAddress = new RateLimit(5, Duration.ofMinutes(1));

    private final RateLimit byAddress = new RateLimit(20, Duration.ofSeconds(15));
    private final RateLimit byName = new RateLimit(100, Duration.ofSeconds(15));

    private record Session(String digest, String person, String stamp, Instant expires) {}

    Sessions(People people, InstantSource wall) throws IOException {
        this.people = people;
        this.wall = wall;
        people.sql()
                .query(
                        "SELECT * FROM sessions",
                        row -> new Session(
                                row.getString("digest"),
                                row.getString("person"),
                                row.getString("stamp"),
                                Instant.ofEpochMilli(row.getLong("expires_ms"))))
                .forEach(session -> byDigest.put(session.digest(), session));
    }

    /** Returns the secret of a new session. */
    public String signIn(String typed, String password, String address, Moment now) throws IOException {
        return open(verify(typed, password, address, now));
    }

    /** Ends the person's other sessions, and returns the secret of a new one. */
    public String changePassword(Caller caller, String old, String next, String address, Moment now)
            throws IOException {
        verify(caller.name(), old, address, now);
        people.put(caller.name(), Optional.empty(), Optional.of(next), caller.name());
        return open(people.find(caller.name()).orElseThrow());
    }

    /** A key that signs a person in with no password, for as long as this controller runs. Only the demo makes one. */
    public String linkFor(String name) {
        String key = Keys.secret(BYTES / 2);
        namesByLink.put(Keys.digest(key), name);
        return key;
    }

    public Optional<String> follow(String key) throws IOException {
        String name = namesByLink.get(Keys.digest(key));
        return name == null ? Optional.empty() : people.find(name).map(this::open);
    }

    public Optional<Caller> holderOf(String secret) throws IOException {
        Session session = byDigest.get(Keys.digest(secret));
        if (session == null || !wall.instant().isBefore(session.expires())) {
            return Optional.empty();
        }
        return people.find(session.person())
                .filter(person -> person.stamp().equals(session.stamp()))
                .map(People.Person::caller);
    }

    public void signOut(String secret) {
        forget(Keys.digest(secret));
    }

    private People.Person verify(String typed, String password, String address, Moment now) throws IOException {
        String name = People.normal(typed);
        if (!byNameAndAddress.admits(name + " " + address, now)
                || !byAddress.admits(address, now)
                || !byName.admits(name, now)) {
            throw new Refusal(Refusal.Kind.TOO_OFTEN, "too many attempts have failed. Wait a minute.");
        }
        Optional<People.Person> person = people.find(name);
        if (!Passwords.matches(password, person.map(People.Person::passwordHash))) {
            // An unknown name is left out, as it is often a password in the wrong box.
            LOG.warn("a sign-in from {} as {} has failed", address, person.isPresent() ? name : "an unknown name");
            throw new Refusal(Refusal.Kind.UNIDENTIFIED, "the name or the password is wrong");
        }
        byNameAndAddress.refund(name + " " + address);
        byAddress.refund(address);
        byName.refund(name);
        return person.orElseThrow();
    }

    private synchronized String open(People.Person person) {
        String name = person.caller().name();
        Stream<Session> surplus = byDigest.values().stream()
                .filter(one -> one.person().equals(name))
                .sorted(Comparator.comparing(Session::expires).reversed())
                .skip(MOST_OF_ONE_PERSON - 1);
        Stream<Session> expired =
                byDigest.values().stream().filter(one -> one.expires().isBefore(wall.instant()));
        Stream.concat(surplus, expired).map(Session::digest).toList().forEach(this::forget);
        String secret = Keys.secret(BYTES);
        var session = new Session(
                Keys.digest(secret), name, person.stamp(), wall.instant().plus(LIFE));
        byDigest.put(session.digest(), session);
        store(
                "INSERT INTO sessions VALUES (?, ?, ?, ?)",
                session.digest(),
                name,
                session.stamp(),
                session.expires().toEpochMilli());
        return secret;
    }

    private void forget(String digest) {
        byDigest.remove(digest);
        store("DELETE FROM sessions WHERE digest = ?", digest);
    }

    private void store(String statement, Object... values) {
        try {
            people.sql().update(statement, values);
        } catch (IOException e) {
            LOG.warn("cannot store a sign-in or sign-out, so a restart would undo it: {}", e.getMessage());
        }
    }
}
