package org.jonaki.agent;

import java.io.IOException;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.ContactorConfig;
import org.jonaki.agent.config.PinSet;
import org.jonaki.agent.config.RelayConfig;
import org.jonaki.agent.control.AgentAlarm;
import org.jonaki.agent.control.AgentState;
import org.jonaki.agent.control.RetainedState;
import org.jonaki.agent.metering.IntervalRecorder;
import org.jonaki.agent.pins.GpioPins;
import org.jonaki.agent.poll.FieldDevices;
import org.jonaki.agent.store.AgentStorage;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.Alarm;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.Receipt;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.link.Link;
import org.jonaki.protocol.time.NetworkTime;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The turns of an agent. Each freezes its inputs, takes a step, and writes the outputs. It has no thread or monotonic
 * clock, so the simulator turns it in virtual time just as {@link Agent} does in real time. One thread calls {@link
 * #runCycle}, and one, which may wait on the disk, {@link #runStorageCycle}.
 */
public final class AgentCycle {
    private static final Logger LOG = LoggerFactory.getLogger(AgentCycle.class);

    private final AgentConfig config;
    private final Ports ports;
    private final IntervalRecorder intervalRecorder;
    private final AtomicBoolean reset = new AtomicBoolean();
    private final Set<Alarm> standing;
    private final Set<Alarm> withStoreFailing;

    /** Those that are off whenever the agent is not running, and so need not be remembered. */
    private final long fleeting;

    private AgentState state;
    private Optional<PinSet> written = Optional.empty();
    private Report.Local told = Report.Local.NONE;
    private volatile Optional<Lease> lease = Optional.empty();
    private volatile RetainedState keepsake;
    private RetainedState kept = RetainedState.NONE;
    private boolean keeping = true;

    /** An agent's ways to the world. */
    public record Ports(FieldDevices devices, GpioPins pins, Link link, AgentStorage storage, InstantSource clock) {}

    /** Drives the pins as its last run left them. {@code boot} must differ from every earlier start's. */
    public AgentCycle(AgentConfig config, Id boot, Ports ports, NetworkTime now) {
        this.config = config;
        this.ports = ports;
        intervalRecorder = new IntervalRecorder(
                config, ports.devices(), ports.storage()::openIntervals, ports.clock(), ports.link());
        standing = ports.pins().areMocked() ? Set.of(AgentAlarm.MOCK_PINS.about(config.cpu())) : Set.of();
        withStoreFailing = Stream.concat(standing.stream(), Stream.of(AgentAlarm.STORE_FAILING.about(config.cpu())))
                .collect(Collectors.toSet());
        fleeting = Stream.of(
                        config.switchgear().led().stream(),
                        config.switchgear().pulsedOutputs(),
                        config.contactor().stream().flatMap(ContactorConfig::outputs))
                .flatMap(outputs -> outputs)
                .mapToLong(output -> 1L << output.pin())
                .sum();
        keepsake = ports.storage().loadRetainedState();
        state = AgentState.booted(config, boot, keepsake, ports.pins().read(), now);
        write(state.commands().pins());
    }

    /** Whether it follows a controller, rather than its own fallback. Any thread may ask. */
    public boolean isLeased() {
        return lease.isPresent();
    }

    /** Whether an emergency stop holds it. Any thread may ask. */
    boolean isHalted() {
        return lease.filter(held -> held.terms().stance() == Lease.Stance.HALT).isPresent();
    }

    /** Returns true if there is something new to keep. A step that fails leaves the pins in their safe states. */
    public boolean runCycle(NetworkTime now) {
        RetainedState before = keepsake;
        try {
            step(now);
        } catch (RuntimeException e) {
            makeSafe();
            throw e;
        }
        return !keepsake.equals(before);
    }

    public void runStorageCycle(NetworkTime now) {
        saveRetainedState();
        if (ports.storage().takeResetRequest()) {
            reset.set(true);
        }
        intervalRecorder.runCycle(now);
    }

    /** After the last turn of both threads. With a {@code successor} about to start, the loads' relays stay as they are. */
    void stop(boolean restarting, NetworkTime now) {
        PinSet pins = state.commands().safePins(config);
        for (RelayConfig relay : restarting ? config.relays() : List.<RelayConfig>of()) {
            pins = pins.with(
                    relay.coil().pin(), state.commands().pins().has(relay.coil().pin()));
        }
        write(pins);
        saveRetainedState();
        intervalRecorder.close(now);
    }

    private void step(NetworkTime now) {
        List<Message> inbox = ports.link().receive();
        var inputs = new AgentState.Inputs(
                ports.devices().pollResults(),
                ports.pins().read(),
                inbox,
                intervalRecorder.isFailing() ? withStoreFailing : standing,
                reset.get() && reset.getAndSet(false));
        List<Order> orders = state.commands().orders();
        AgentState.Outcome outcome = state.step(inputs, now);
        state = outcome.next();
        if (!state.commands().orders().equals(orders)) {
            ports.devices().setOrders(state.commands().orders());
        }
        write(state.commands().pins());
        outcome.report().ifPresent(this::send);
        for (Message message : inbox) {
            if (message instanceof Receipt receipt) {
                intervalRecorder.onReceipt(receipt);
            } else if (outcome.lease().filter(message::equals).isPresent()
                    && !outcome.lease().equals(lease)) {
                outcome.lease().flatMap(Lease::time).ifPresent(time -> intervalRecorder.onControllerTime(time, now));
            }
        }
        if (lease.isPresent() && outcome.lease().isEmpty()) {
            LOG.warn("{}: the lease has lapsed; going on alone", config.cpu());
        }
        lease = outcome.lease();
    }

    private void write(PinSet pins) {
        boolean changed = written.isEmpty() || !written.get().equals(pins);
        if (changed) {
            // Should a pin fail, the next turn must write them all again.
            written = Optional.empty();
            ports.pins().write(pins);
            written = Optional.of(pins);
        }
        if (changed
                || state.strikes() != keepsake.contactorFaults()
                || !state.barred().equals(keepsake.barred())) {
            keepsake = new RetainedState(
                    Optional.of(new PinSet(pins.bits() & ~fleeting)), state.strikes(), state.barred());
        }
    }

    private void makeSafe() {
        write(state.commands().safePins(config));
    }

    private void saveRetainedState() {
        RetainedState latest = keepsake;
        if (latest.equals(kept)) {
            return;
        }
        try {
            ports.storage().saveRetainedState(latest);
            kept = latest;
            keeping = true;
        } catch (IOException e) {
            if (keeping) {
                LOG.warn(
                        "{}: cannot store the relays' states, so they may switch at a restart: {}",
                        config.cpu(),
                        e.getMessage());
            }
            keeping = false;
        }
    }

    private void send(Report report) {
        ports.link().send(report);
        Report.Local local = report.local();
        if (!local.connection().equals(told.connection())) {
            LOG.info(
                    "{}: contactor: {}",
                    config.cpu(),
                    Spelling.word(local.connection().orElseThrow()));
        }
        if (!local.held().equals(told.held())) {
            LOG.info("{}: held off by its own protection: {}", config.cpu(), new TreeSet<>(local.held()));
        }
        if (!local.alarms().equals(told.alarms())) {
            LOG.warn("{}: alarms: {}", config.cpu(), new TreeSet<>(local.alarms()));
        }
        told = local;
    }
}
