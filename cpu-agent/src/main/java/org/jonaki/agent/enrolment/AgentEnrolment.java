package org.jonaki.agent.enrolment;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.agent.config.HostPort;
import org.jonaki.agent.enrolment.CredentialStore.NoteFile;
import org.jonaki.input.BadInputException;
import org.jonaki.input.TextFile;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.protocol.time.PeriodicLoop;
import org.jonaki.protocol.trust.Crypto;
import org.jonaki.protocol.trust.JoinCode;
import org.jonaki.protocol.trust.PinnedTrust;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gets a CPU its certificate, and keeps that and the controller's address up to date. Run by one thread. */
public final class AgentEnrolment {
    /** How the note of a joining that worked begins. */
    public static final String JOINED = "joined as ";

    private static final Logger LOG = LoggerFactory.getLogger(AgentEnrolment.class);
    private static final Duration FIRST_RENEWAL = Duration.ofMinutes(10);
    private static final Duration RENEWAL = Duration.ofDays(1);
    private static final Duration MIN_WAIT = Duration.ofSeconds(5);
    private static final Duration MAX_WAIT = Duration.ofMinutes(5);
    private static final int USED_CODES_KEPT = 8;

    private final CredentialStore store;
    private final List<Path> codeFiles;
    private final RetrySchedule joinRetries = new RetrySchedule();
    private final RetrySchedule renewalRetries = new RetrySchedule();
    private volatile Optional<Membership> membership;
    private volatile boolean newlyJoined;
    private NetworkTime renewalDue = PeriodicLoop.now().plus(FIRST_RENEWAL);
    private NetworkTime lastConnectedAt = PeriodicLoop.now();
    private String lastWarning = "";

    /** Spaces attempts out, ever further, and starts again when there is something else to try. */
    private static final class RetrySchedule {
        private String subject = "";
        private Duration wait = Duration.ZERO;
        private NetworkTime lastAttempt = NetworkTime.LONG_AGO;

        boolean tryAttempt(String about, NetworkTime now) {
            if (!about.equals(subject)) {
                subject = about;
                reset();
            }
            if (!now.isAtLeastAfter(wait, lastAttempt)) {
                return false;
            }
            wait = Collections.min(List.of(wait.isZero() ? MIN_WAIT : wait.multipliedBy(2), MAX_WAIT));
            lastAttempt = now;
            return true;
        }

        void reset() {
            wait = Duration.ZERO;
        }
    }

    /** {@code codeFiles} are where a technician may leave a join code, beside the data folder. */
    public AgentEnrolment(CredentialStore store, List<Path> codeFiles) {
        this.store = store;
        this.codeFiles = Stream.concat(Stream.of(store.file(NoteFile.JOIN_CODE)), codeFiles.stream())
                .toList();
        membership = store.membership();
    }

    /** Reads a code as an editor on any system saves it. Lines that begin with # are passed over. */
    public static JoinCode readJoinCode(TextFile file) {
        try {
            return JoinCode.parse(file.text().replaceAll("(?m)^\\s*#.*$", ""));
        } catch (IllegalArgumentException e) {
            throw new BadInputException(file.name() + ": " + e.getMessage(), e);
        }
    }

    public CredentialStore store() {
        return store;
    }

    /** Any thread may ask. */
    public Optional<Membership> membership() {
        return membership;
    }

    /** Whether the membership dates from this run. */
    public boolean isNewlyJoined() {
        return newlyJoined;
    }

    /** Makes a new key, and has it certified. An earlier membership stays until that has worked. */
    public Membership join(JoinCode code) throws EnrolmentException {
        try {
            var trust = PinnedTrust.of(code.fingerprint());
            Optional<String> formerKey = membership.map(Membership::keyName);
            Membership joined = new EnrolmentClient(store.keyFor(code), trust, Optional.of(code.secret()), formerKey)
                    .requestCertificate(code.hosts().stream().map(host -> new HostPort(host, code.port())));
            store.save(joined);
            store.endJoining();
            store.remove(NoteFile.CONTROLLER_ADDRESS);
            markUsed(code);
            newlyJoined = true;
            membership = Optional.of(joined);
            return joined;
        } catch (IOException e) {
            throw new EnrolmentException("cannot store the key in " + store.folder() + ": " + e.getMessage(), false);
        }
    }

    /** May wait on the network and the disk. */
    public void joinOrRenew(boolean connected, NetworkTime now) {
        try {
            Optional<JoinCode> code = waitingCode();
            if (code.isPresent() && joinRetries.tryAttempt(code.get().text(), now)) {
                joinUnattended(code.get());
            }
        } catch (IOException | BadInputException e) {
            warnOnce("cannot join: " + e.getMessage());
        }
        lastConnectedAt = connected ? now : lastConnectedAt;
        if (connected && now.isBefore(renewalDue)) {
            renewalRetries.reset();
        } else if (connected || now.isAtLeastAfter(MIN_WAIT, lastConnectedAt)) {
            // A link that stays down may mean a certificate that has run out, or a controller that has moved.
            membership.ifPresent(current -> renew(current, now));
        }
    }

    private Optional<JoinCode> waitingCode() {
        return codeFiles.stream()
                .filter(file -> file.toFile().isFile())
                .map(file -> readJoinCode(TextFile.readAnyEncoding(file, 1)))
                .filter(code -> !usedCodes().contains(Crypto.digest(code.secret())))
                .findFirst();
    }

    private void joinUnattended(JoinCode code) throws IOException {
        String outcome;
        try {
            outcome = JOINED + join(code);
            LOG.info(outcome);
        } catch (EnrolmentException e) {
            outcome = "cannot join: " + e.getMessage();
            warnOnce(outcome);
            if (e.isPermanent()) {
                markUsed(code);
            }
        }
        store.write(NoteFile.JOIN_OUTCOME, outcome);
    }

    private void renew(Membership current, NetworkTime now) {
        Optional<String> movedTo = store.read(NoteFile.CONTROLLER_ADDRESS);
        if (!renewalRetries.tryAttempt(movedTo.orElse(""), now)) {
            return;
        }
        Stream<HostPort> known = Stream.concat(Stream.of(current.host()), current.grant().hosts().stream())
                .map(host -> new HostPort(host, current.port()));
        try {
            var trust = PinnedTrust.of(current.grant().authority());
            Membership renewed = new EnrolmentClient(current.keys(), trust, Optional.empty(), Optional.empty())
                    .requestCertificate(Stream.concat(movedTo.stream().map(HostPort::parse), known)
                            .distinct());
            membership = Optional.of(renewed);
            renewalDue = now.plus(RENEWAL);
            store.save(renewed);
            lastWarning = "";
        } catch (EnrolmentException | IOException | IllegalArgumentException e) {
            warnOnce("cannot renew the certificate: " + e.getMessage());
        }
    }

    private List<String> usedCodes() {
        return store.read(NoteFile.SPENT_CODES).orElse("").lines().toList();
    }

    private void markUsed(JoinCode code) throws IOException {
        Stream<String> digests = Stream.concat(Stream.of(Crypto.digest(code.secret())), usedCodes().stream());
        store.write(NoteFile.SPENT_CODES, digests.limit(USED_CODES_KEPT).collect(Collectors.joining("\n")));
        store.remove(NoteFile.JOIN_CODE);
    }

    /** Once for each cause: a lasting fault must not fill an SD card. */
    private void warnOnce(String text) {
        if (!text.equals(lastWarning)) {
            LOG.warn(text);
        }
        lastWarning = text;
    }
}
