package org.jonaki.agent.enrolment;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.agent.config.Endpoint;
import org.jonaki.input.BadInputException;
import org.jonaki.input.TextFile;
import org.jonaki.protocol.time.Loop;
import org.jonaki.protocol.time.Moment;
import org.jonaki.protocol.trust.JoinCode;
import org.jonaki.protocol.trust.Keys;
import org.jonaki.protocol.trust.Pin;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gets a CPU its certificate, and keeps that and the controller's address up to date. One thread turns it. */
public final class Enrolment {
    /** How the note of a joining that worked begins. */
    public static final String JOINED = "joined as ";

    private static final Logger LOG = LoggerFactory.getLogger(Enrolment.class);
    private static final Duration FIRST_RENEWAL = Duration.ofMinutes(10);
    private static final Duration RENEWAL = Duration.ofDays(1);
    private static final Duration SHORTEST_WAIT = Duration.ofSeconds(5);
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(5);
    private static final int SPENT_KEPT = 8;

    private final Papers papers;
    private final List<Path> codeFiles;
    private final Knocking joining = new Knocking();
    private final Knocking renewing = new Knocking();
    private volatile Optional<Membership> membership;
    private volatile boolean newlyJoined;
    private Moment renewalDue = Loop.now().plus(FIRST_RENEWAL);
    private Moment lastLinked = Loop.now();
    private String complaint = "";

    /** Spaces attempts out, ever further, and begins anew when there is something else to try. */
    private static final class Knocking {
        private String subject = "";
        private Duration wait = Duration.ZERO;
        private Moment last = Moment.LONG_AGO;

        boolean takesTurn(String about, Moment now) {
            if (!about.equals(subject)) {
                subject = about;
                reset();
            }
            if (!now.isAtLeast(wait, last)) {
                return false;
            }
            wait = Collections.min(List.of(wait.isZero() ? SHORTEST_WAIT : wait.multipliedBy(2), LONGEST_WAIT));
            last = now;
            return true;
        }

        void reset() {
            wait = Duration.ZERO;
        }
    }

    /** {@code codeFiles} are where a technician may leave a join code, beside the data folder. */
    public Enrolment(Papers papers, List<Path> codeFiles) {
        this.papers = papers;
        this.codeFiles = Stream.concat(Stream.of(papers.file(Papers.Note.JOIN_CODE)), codeFiles.stream())
                .toList();
        membership = papers.membership();
    }

    /** Reads a code as an editor on any system saves it. Lines that begin with # are passed over. */
    public static JoinCode codeIn(TextFile file) {
        try {
            return JoinCode.parse(file.text().replaceAll("(?m)^\\s*#.*$", ""));
        } catch (IllegalArgumentException e) {
            throw new BadInputException(file.name() + ": " + e.getMessage(), e);
        }
    }

    public Papers papers() {
        return papers;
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
            Membership joined = new Applicant(
                            papers.keyFor(code),
                            Pin.of(code.fingerprint()),
                            Optional.of(code.secret()),
                            membership.map(Membership::keyName))
                    .apply(code.hosts().stream()
                            .map(host -> new Endpoint(host, code.port()))
                            .toList());
            papers.keep(joined);
            papers.endJoining();
            papers.remove(Papers.Note.CONTROLLER_ADDRESS);
            spend(code);
            newlyJoined = true;
            membership = Optional.of(joined);
            return joined;
        } catch (IOException e) {
            throw new EnrolmentException("cannot store the key in " + papers.folder() + ": " + e.getMessage(), false);
        }
    }

    /** May wait on the network and the disk. */
    public void turn(boolean linked, Moment now) {
        try {
            Optional<JoinCode> code = waitingCode();
            if (code.isPresent() && joining.takesTurn(code.get().text(), now)) {
                joinUnattended(code.get());
            }
        } catch (IOException | BadInputException e) {
            complain("cannot join: " + e.getMessage());
        }
        lastLinked = linked ? now : lastLinked;
        if (linked && now.isBefore(renewalDue)) {
            renewing.reset();
        } else if (linked || now.isAtLeast(SHORTEST_WAIT, lastLinked)) {
            // A link that stays down may mean a certificate that has run out, or a controller that has moved.
            membership.ifPresent(held -> renew(held, now));
        }
    }

    private Optional<JoinCode> waitingCode() {
        return codeFiles.stream()
                .filter(file -> file.toFile().isFile())
                .map(file -> codeIn(TextFile.readFigures(file, 1)))
                .filter(code -> !spent().contains(Keys.digest(code.secret())))
                .findFirst();
    }

    private void joinUnattended(JoinCode code) throws IOException {
        String outcome;
        try {
            outcome = JOINED + join(code);
            LOG.info(outcome);
        } catch (EnrolmentException e) {
            outcome = "cannot join: " + e.getMessage();
            complain(outcome);
            if (e.isLasting()) {
                spend(code);
            }
        }
        papers.write(Papers.Note.JOIN_OUTCOME, outcome);
    }

    private void renew(Membership held, Moment now) {
        Optional<String> told = papers.read(Papers.Note.CONTROLLER_ADDRESS);
        if (!renewing.takesTurn(told.orElse(""), now)) {
            return;
        }
        Stream<Endpoint> known = Stream.concat(Stream.of(held.host()), held.grant().hosts().stream())
                .map(host -> new Endpoint(host, held.port()));
        try {
            Membership renewed = new Applicant(
                            held.keys(), Pin.of(held.grant().authority()), Optional.empty(), Optional.empty())
                    .apply(Stream.concat(told.stream().map(Endpoint::parse), known)
                            .distinct()
                            .toList());
            membership = Optional.of(renewed);
            renewalDue = now.plus(RENEWAL);
            papers.keep(renewed);
            complaint = "";
        } catch (EnrolmentException | IOException | IllegalArgumentException e) {
            complain("cannot renew the certificate: " + e.getMessage());
        }
    }

    private List<String> spent() {
        return papers.read(Papers.Note.SPENT_CODES).orElse("").lines().toList();
    }

    private void spend(JoinCode code) throws IOException {
        papers.write(
                Papers.Note.SPENT_CODES,
                Stream.concat(Stream.of(Keys.digest(code.secret())), spent().stream())
                        .limit(SPENT_KEPT)
                        .collect(Collectors.joining("\n")));
        papers.remove(Papers.Note.JOIN_CODE);
    }

    /** Once for each cause: a lasting fault must not fill an SD card. */
    private void complain(String text) {
        if (!text.equals(complaint)) {
            LOG.warn(text);
        }
        complaint = text;
    }
}
