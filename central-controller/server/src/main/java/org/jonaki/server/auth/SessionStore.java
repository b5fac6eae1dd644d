package org.jonaki.server.auth;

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
import org.jonaki.protocol.text.CodedText;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.protocol.trust.Crypto;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Signs people in and out. Sessions outlast a restart if the disk allows, and a full disk keeps nobody out. */
public final class SessionStore {
    public static final Duration LIFETIME = Duration.ofDays(7);

    private static final Logger LOG = LoggerFactory.getLogger(SessionStore.class);
    private static final int SECRET_BYTES = 24;
    private static final int MAX_SESSIONS_PER_USER = 10;

    private final UserStore users;
    private final InstantSource wallClock;
    private final Map<String, Session> byDigest = new ConcurrentHashMap<>();
    private final Map<String, String> namesBySignInKey = new ConcurrentHashMap<>();

    private final RateLimit attemptsByNameAndAddress = new RateLimit(5, Duration.ofMinutes(1));

    private final RateLimit attemptsByAddress = new RateLimit(20, Duration.ofSeconds(15));

    /** The loosest limit, since anyone could use it up and so keep the user out. */
    private final RateLimit attemptsByName = new RateLimit(100, Duration.ofSeconds(15));

    private record Session(String digest, String user, String passwordStamp, Instant expires) {}

    SessionStore(UserStore users, InstantSource wallClock) throws IOException {
        this.users = users;
        this.wallClock = wallClock;
        byDigest.putAll(users.database().queryMap("SELECT * FROM sessions", row -> row.getString("digest"), row -> {
            Instant expires = Instant.ofEpochMilli(row.getLong("expires_ms"));
            return new Session(row.getString("digest"), row.getString("person"), row.getString("stamp"), expires);
        }));
    }

    /** Returns the secret of a new session. */
    public String signIn(String typedName, String password, String address, NetworkTime now) throws IOException {
        return open(verifyPassword(typedName, password, address, now));
    }

    /** Ends the person's other sessions, and returns the secret of a new one. */
    public String changePassword(Caller caller, String oldPassword, String newPassword, String address, NetworkTime now)
            throws IOException {
        verifyPassword(caller.name(), oldPassword, address, now);
        users.put(caller.name(), Optional.empty(), Optional.of(newPassword), caller.name());
        return open(users.find(caller.name()).orElseThrow());
    }

    /** A key that signs a person in with no password, for as long as this controller runs. Only the demo makes one. */
    public String createSignInKey(String name) {
        String key = Crypto.randomHex(SECRET_BYTES / 2);
        namesBySignInKey.put(Crypto.digest(key), name);
        return key;
    }

    public Optional<String> signInWithKey(String key) throws IOException {
        String name = namesBySignInKey.get(Crypto.digest(key));
        return name == null ? Optional.empty() : users.find(name).map(this::open);
    }

    public Optional<Caller> authenticate(String secret) throws IOException {
        Session session = byDigest.get(Crypto.digest(secret));
        if (session == null || !wallClock.instant().isBefore(session.expires())) {
            return Optional.empty();
        }
        return users.find(session.user())
                .filter(user -> user.passwordStamp().equals(session.passwordStamp()))
                .map(UserStore.User::caller);
    }

    public void signOut(String secret) {
        delete(Crypto.digest(secret));
    }

    private UserStore.User verifyPassword(String typedName, String password, String address, NetworkTime now)
            throws IOException {
        String name = UserStore.normaliseName(typedName);
        if (!attemptsByNameAndAddress.tryAcquire(name + " " + address, now)
                || !attemptsByAddress.tryAcquire(address, now)
                || !attemptsByName.tryAcquire(name, now)) {
            throw new RefusalException(RefusalException.Kind.RATE_LIMITED, CodedText.of("auth.too-many-attempts"));
        }
        Optional<UserStore.User> user = users.find(name);
        if (!PasswordHasher.matches(password, user.map(UserStore.User::passwordHash))) {
            // An unknown name is left out, as it is often a password in the wrong box.
            LOG.warn("a sign-in from {} as {} has failed", address, user.isPresent() ? name : "an unknown name");
            throw new RefusalException(RefusalException.Kind.UNAUTHENTICATED, CodedText.of("auth.wrong-password"));
        }
        attemptsByNameAndAddress.refund(name + " " + address);
        attemptsByAddress.refund(address);
        attemptsByName.refund(name);
        return user.orElseThrow();
    }

    private synchronized String open(UserStore.User user) {
        String name = user.caller().name();
        Stream<Session> surplus = byDigest.values().stream()
                .filter(other -> other.user().equals(name))
                .sorted(Comparator.comparing(Session::expires).reversed())
                .skip(MAX_SESSIONS_PER_USER - 1);
        Stream<Session> expired =
                byDigest.values().stream().filter(other -> other.expires().isBefore(wallClock.instant()));
        Stream.concat(surplus, expired).map(Session::digest).toList().forEach(this::delete);
        String secret = Crypto.randomHex(SECRET_BYTES);
        Instant expires = wallClock.instant().plus(LIFETIME);
        var session = new Session(Crypto.digest(secret), name, user.passwordStamp(), expires);
        byDigest.put(session.digest(), session);
        storeIfPossible(
                "INSERT INTO sessions VALUES (?, ?, ?, ?)", session.digest(), name, user.passwordStamp(), expires);
        return secret;
    }

    private void delete(String digest) {
        byDigest.remove(digest);
        storeIfPossible("DELETE FROM sessions WHERE digest = ?", digest);
    }

    private void storeIfPossible(String statement, Object... values) {
        try {
            users.database().update(statement, values);
        } catch (IOException e) {
            LOG.warn("cannot store a sign-in or sign-out, so a restart would undo it: {}", e.getMessage());
        }
    }
}
