package org.jonaki.agent;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.enrolment.Enrolment;
import org.jonaki.agent.enrolment.Fit;
import org.jonaki.agent.enrolment.Membership;
import org.jonaki.agent.enrolment.Papers;
import org.jonaki.agent.enrolment.Survey;
import org.jonaki.input.BadInputException;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Inventory;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Presence;
import org.jonaki.protocol.Settings;
import org.jonaki.protocol.link.PahoLink;
import org.jonaki.protocol.link.Party;
import org.jonaki.protocol.time.Loop;
import org.jonaki.protocol.time.Moment;
import org.jonaki.protocol.trust.Keys;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Looks after a CPU from its first start: it joins a village, tells the controller what it has found, and runs the
 * agent by the last good settings. Until it has any, it drives no pin and meters nothing.
 */
public final class Steward implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Steward.class);
    private static final Duration PERIOD = Duration.ofSeconds(1);
    private static final Duration HEARTBEAT = Duration.ofMinutes(2);
    private static final Duration RETRY = Duration.ofSeconds(30);
    private static final Duration BETWEEN_SCANS = Duration.ofSeconds(15);

    private static final Optional<Settings> NO_OFFER = Optional.empty();

    private final Id boot = new Id(Keys.secret(8));
    private final SharedLink link = new SharedLink();
    private final AtomicReference<Optional<Settings>> offered = new AtomicReference<>(NO_OFFER);
    private final Loop loop = new Loop("steward", PERIOD, this::turn);
    private final Loop errands;
    private final Enrolment enrolment;
    private final Harness harness;
    private final Survey survey;
    private final Optional<AgentConfig> local;
    private volatile boolean closing;
    private volatile Moment announced = Moment.LONG_AGO;
    private Optional<Papers.Kept> kept;
    private String linkedKey = "";
    private List<Inventory.Device> devices = List.of();
    private Optional<Inventory.Refusal> refusal = Optional.empty();
    private Moment tried = Loop.now();
    private String complaint = "";
    private Moment scanned = Moment.LONG_AGO;

    private Steward(Enrolment enrolment, Harness harness, Survey survey, Optional<AgentConfig> local) {
        this.enrolment = enrolment;
        this.harness = harness;
        this.survey = survey;
        this.local = local;
        kept = enrolment.papers().settings();
        errands = new Loop("enrolment", PERIOD, now -> enrolment.turn(link.connected(), now));
    }

    /** With {@code local} settings, the controller's are not taken. */
    public static Steward start(Enrolment enrolment, Harness harness, Survey survey, Optional<AgentConfig> local) {
        var steward = new Steward(enrolment, harness, survey, local);
        local.ifPresentOrElse(config -> harness.run(config, steward.link), steward::resume);
        steward.loop.start();
        steward.errands.start();
        return steward;
    }

    /** Empty while there are no settings to run it by. */
    public Optional<Agent> agent() {
        return harness.agent();
    }

    @Override
    public void close() {
        closing = true;
        loop.close();
        harness.close();
        link.replace(Optional::empty);
        errands.close();
    }

    private void turn(Moment now) {
        if (local.isEmpty() && harness.config().isEmpty() && now.isAtLeast(RETRY, tried)) {
            // What kept the settings from running, such as pins that were not yet there, may have passed.
            tried = now;
            refusal = Optional.empty();
            resume();
        }
        Optional<Membership> joined = enrolment.membership();
        if (joined.isEmpty()) {
            return;
        }
        Membership member = joined.get();
        if (!member.keyName().equals(linkedKey)) {
            takeUp(member);
        }
        offered.getAndSet(NO_OFFER).ifPresent(settings -> apply(settings, member));
        if (now.isAtLeast(HEARTBEAT, announced)) {
            announced = now;
            link.send(inventory(member));
        }
        if (harness.config().isEmpty() && now.isAtLeast(BETWEEN_SCANS, scanned)) {
            scan(member);
        }
    }

    /** A household that joins anew may have a new meter, so it lets go of its lines for one scan. A plant cannot afford to. */
    private void takeUp(Membership member) {
        linkedKey = member.keyName();
        devices = List.of();
        scanned = Moment.LONG_AGO;
        refusal = Optional.empty();
        if (local.filter(config -> !member.isOf(config)).isPresent()) {
            LOG.error("this CPU has joined as {}, which its agent file does not name, so it stays alone", member);
            link.replace(Optional::empty);
            return;
        }
        if (local.isEmpty() && kept.filter(settings -> !settings.isOf(member)).isPresent()) {
            harness.close();
        }
        boolean rescan = local.isEmpty()
                && enrolment.isNewlyJoined()
                && !isHalted()
                && harness.config().filter(AgentConfig::isHousehold).isPresent();
        if (rescan) {
            harness.stop(true);
        }
        link.replace(() -> Optional.of(PahoLink.open(
                () -> enrolment
                        .membership()
                        .filter(held -> held.keyName().equals(member.keyName()))
                        .orElse(member)
                        .broker(),
                Party.agent(member.grant().microgrid(), member.grant().cpu()),
                this::hear)));
        if (rescan) {
            scan(member);
            resume();
        }
    }

    /** Settings run with no membership too, since a damaged key must not leave a house unprotected. */
    private void resume() {
        try {
            kept.filter(settings -> enrolment.membership().map(settings::isOf).orElse(true))
                    .ifPresent(settings ->
                            harness.run(settings.parse(enrolment.papers().folder()), link));
        } catch (BadInputException e) {
            if (!complaint.equals(e.getMessage())) {
                complaint = String.valueOf(e.getMessage());
                LOG.error("the stored settings cannot be used, and will be tried again: {}", complaint);
            }
        }
    }

    /** A new run would know nothing of an emergency stop, so settings wait until that is over. */
    private boolean isHalted() {
        return harness.agent().filter(Agent::isHalted).isPresent();
    }

    /** On Paho's thread. */
    private void hear(Message message) {
        if (message instanceof Settings settings && settings.boot().equals(boot)) {
            offered.set(Optional.of(settings));
            loop.wake();
        } else if (message instanceof Presence.OfController presence && presence.online()) {
            announced = Moment.LONG_AGO;
            loop.wake();
        }
        harness.agent().ifPresent(Agent::wake);
    }

    private void apply(Settings settings, Membership member) {
        announced = Moment.LONG_AGO;
        var next = new Papers.Kept(member.place(), member.keyName(), settings.version(), settings.text());
        if (local.isPresent() || isHalted() || (harness.config().isPresent() && kept.equals(Optional.of(next)))) {
            return;
        }
        try {
            harness.run(
                    Fit.checked(
                            next, settings.village(), member, enrolment.papers().folder()),
                    link);
            kept = Optional.of(next);
            refusal = Optional.empty();
            LOG.info("{} runs by settings {}", member, settings.version());
            enrolment.papers().keep(next);
        } catch (BadInputException e) {
            String why = String.valueOf(e.getMessage());
            refusal = Optional.of(new Inventory.Refusal(
                    settings.version(), why.substring(0, Math.min(why.length(), Inventory.LONGEST_TEXT))));
            LOG.warn("settings {} are refused: {}", settings.version(), why);
        } catch (IOException e) {
            LOG.warn("cannot store settings {}, so a restart would lose them: {}", settings.version(), e.getMessage());
        }
    }

    private void scan(Membership member) {
        List<Inventory.Device> found =
                survey.run(member.grant().scan(), () -> closing || !NO_OFFER.equals(offered.get()));
        if (found.size() != devices.size() || scanned.equals(Moment.LONG_AGO)) {
            LOG.info(
                    "devices found on {}: {}",
                    member.grant().scan(),
                    found.stream()
                            .map(device -> device.profile() + " at unit " + device.unit() + " (" + device.reads() + ")")
                            .toList());
        }
        devices = found;
        scanned = Loop.now();
        announced = Moment.LONG_AGO;
        loop.wake();
    }

    /** Settings that came under an earlier key are run by, but not owned to: their number may be of another series. */
    private Inventory inventory(Membership member) {
        Optional<Long> version = local.isPresent()
                ? Optional.of(0L)
                : kept.filter(settings -> settings.keyName().equals(member.keyName()))
                        .map(Papers.Kept::version);
        Optional<Inventory.InForce> inForce = harness.config()
                .flatMap(config -> version.map(number ->
                        new Inventory.InForce(number, config.protection().limits())));
        return new Inventory(member.grant().microgrid(), member.grant().cpu(), boot, devices, inForce, refusal);
    }
}
