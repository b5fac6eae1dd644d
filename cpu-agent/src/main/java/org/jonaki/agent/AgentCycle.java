package org.jonaki.agent;

import java.io.IOException;
import java.time.InstantSource;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.ContactorConfig;
import org.jonaki.agent.config.OutputPin;
import org.jonaki.agent.config.PinSet;
import org.jonaki.agent.config.RelayConfig;
import org.jonaki.agent.config.SwitchgearConfig;
import org.jonaki.agent.control.AgentAlarm;
import org.jonaki.agent.control.AgentControl;
import org.jonaki.agent.control.AgentOutputs;
import org.jonaki.agent.control.PollResult;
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
 * Joins {@link AgentControl} to the hardware, the link and the disk. It has no thread or monotonic clock, so the simulator
 * runs it in virtual time just as {@link Agent} does in real time. One thread calls {@link #runCycle}, and another, which
 * may wait on the disk, {@link #runStorageCycle}.
 */
public final class AgentCycle {
    private static final Logger LOG = LoggerFactory.getLogger(AgentCycle.class);

    private final AgentConfig config;
    private final Ports ports;
    private final IntervalRecorder intervalRecorder;
    private final AgentControl control;
    private final AtomicBoolean resetRequested = new AtomicBoolean();

    /** The pins that need not be retained, since a restart does not take them from the last run. */
    private final long unretainedPins;

    private List<PollResult> pollResults;
    private PinSet inputPins;
    private List<Order> writtenOrders = List.of();
    private Optional<PinSet> writtenPins = Optional.empty();
    private Report.Local lastReported = Report.Local.NONE;
    private volatile Optional<Lease> lease = Optional.empty();
    private volatile RetainedState retained;
    private RetainedState saved = RetainedState.NONE;
    private boolean saveIsFailing;

    /** Everything outside the agent. */
    public record Ports(FieldDevices devices, GpioPins pins, Link link, AgentStorage storage, InstantSource clock) {}

    /** Drives the pins as its last run left them. {@code boot} must differ from every earlier start's. */
    public AgentCycle(AgentConfig config, Id boot, Ports ports, NetworkTime now) {
        this.config = config;
        this.ports = ports;
        intervalRecorder = new IntervalRecorder(
                config, ports.devices(), ports.storage()::openIntervals, ports.clock(), ports.link());
        SwitchgearConfig switchgear = config.switchgear();
        Stream<OutputPin> contactor = config.contactor().stream().flatMap(ContactorConfig::outputs);
        unretainedPins = Stream.concat(Stream.concat(switchgear.led().stream(), switchgear.pulsedOutputs()), contactor)
                .mapToLong(output -> 1L << output.pin())
                .sum();
        retained = ports.storage().loadRetainedState();
        pollResults = Collections.nCopies(config.devices().size(), PollResult.NEVER);
        inputPins = ports.pins().read();
        control = new AgentControl(config, boot, retained, inputPins, now);
        writeOutputs(control.outputs().pins());
    }

    /** Whether it follows a controller, rather than its own fallback. Any thread may ask. */
    public boolean isLeased() {
        return lease.isPresent();
    }

    /** Whether an emergency stop holds it. Any thread may ask. */
    boolean isHalted() {
        return lease.filter(held -> held.terms().stance() == Lease.Stance.HALT).isPresent();
    }

    /**
     * Returns true if there is new state to save. If the inputs cannot be read, a fail-safe cycle runs on the last that
     * could, so that a stop still goes out. Then, unless an emergency stop holds, and whenever a write fails, each pin
     * goes as its {@code safe} setting says, which by default is unchanged. A failure stops no Modbus device by itself.
     * It is thrown after the cycle has ended; a stage's only once for each time that its alarm is raised.
     */
    public boolean runCycle(NetworkTime now) {
        RetainedState before = retained;
        Optional<RuntimeException> readFailure = readInputs();
        Map<Id, RuntimeException> stageFailures;
        try {
            stageFailures = decideAndWrite(readFailure, now);
        } catch (RuntimeException e) {
            writeOutputs(control.outputs().safePins(config));
            throw e;
        }
        if (readFailure.isPresent()) {
            throw readFailure.get();
        }
        if (!stageFailures.isEmpty()) {
            var failure = new IllegalStateException("stages were passed over: " + stageFailures.keySet());
            stageFailures.values().forEach(failure::addSuppressed);
            throw failure;
        }
        return !retained.equals(before);
    }

    public void runStorageCycle(NetworkTime now) {
        saveRetainedState();
        if (ports.storage().takeResetRequest()) {
            resetRequested.set(true);
        }
        intervalRecorder.runCycle(now);
    }

    /** After the last cycle of both threads. If it is {@code restarting}, the load relays stay as they are. */
    void stop(boolean restarting, NetworkTime now) {
        PinSet pins = control.outputs().safePins(config);
        for (RelayConfig relay : restarting ? config.relays() : List.<RelayConfig>of()) {
            int pin = relay.coil().pin();
            pins = pins.with(pin, control.outputs().pins().has(pin));
        }
        writeOutputs(pins);
        saveRetainedState();
        intervalRecorder.close(now);
    }

    private Optional<RuntimeException> readInputs() {
        try {
            pollResults = ports.devices().pollResults();
            inputPins = ports.pins().read();
            return Optional.empty();
        } catch (RuntimeException e) {
            return Optional.of(e);
        }
    }

    /** Returns what stages have newly thrown. */
    private Map<Id, RuntimeException> decideAndWrite(Optional<RuntimeException> readFailure, NetworkTime now) {
        var alarms = new HashSet<Alarm>();
        if (ports.pins().areMocked()) {
            alarms.add(AgentAlarm.MOCK_PINS.about(config.cpu()));
        }
        if (intervalRecorder.isFailing()) {
            alarms.add(AgentAlarm.STORE_FAILING.about(config.cpu()));
        }
        List<Message> inbox = ports.link().receive();
        var inputs = new AgentControl.Inputs(pollResults, inputPins, inbox, alarms, resetRequested.get());

        AgentControl.Result result = readFailure.isPresent()
                ? control.runFailSafeCycle(inputs, readFailure.get(), now)
                : control.runCycle(inputs, now);

        if (inputs.resetRequested()) {
            resetRequested.set(false);
        }
        follow(result.lease(), now);
        AgentOutputs outputs = control.outputs();
        writeOutputs(readFailure.isPresent() && !isHalted() ? outputs.safePins(config) : outputs.pins());
        result.report().ifPresent(this::send);
        for (Message message : inbox) {
            if (message instanceof Receipt receipt) {
                intervalRecorder.onReceipt(receipt);
            }
        }
        return result.newFailures();
    }

    private void follow(Optional<Lease> inForce, NetworkTime now) {
        if (inForce.isEmpty() && lease.isPresent()) {
            LOG.warn("{}: the lease has lapsed; going on alone", config.cpu());
        } else if (!inForce.equals(lease)) {
            inForce.flatMap(Lease::time).ifPresent(time -> intervalRecorder.onControllerTime(time, now));
        }
        lease = inForce;
    }

    private void writeOutputs(PinSet pins) {
        if (!control.outputs().orders().equals(writtenOrders)) {
            ports.devices().setOrders(control.outputs().orders());
            writtenOrders = control.outputs().orders();
        }
        boolean changed = !writtenPins.equals(Optional.of(pins));
        if (changed) {
            // Should a pin fail, the next cycle must write them all again.
            writtenPins = Optional.empty();
            ports.pins().write(pins);
            writtenPins = Optional.of(pins);
        }
        if (changed
                || control.contactorFaults() != retained.contactorFaults()
                || !control.barred().equals(retained.barred())) {
            var retainedPins = new PinSet(pins.bits() & ~unretainedPins);
            retained = new RetainedState(Optional.of(retainedPins), control.contactorFaults(), control.barred());
        }
    }

    private void saveRetainedState() {
        RetainedState latest = retained;
        if (latest.equals(saved)) {
            return;
        }
        try {
            ports.storage().saveRetainedState(latest);
            saved = latest;
            saveIsFailing = false;
        } catch (IOException e) {
            if (!saveIsFailing) {
                String why = e.getMessage();
                LOG.warn("{}: cannot store the relays' states, so they may switch at a restart: {}", config.cpu(), why);
            }
            saveIsFailing = true;
        }
    }

    private void send(Report report) {
        ports.link().send(report);
        Report.Local local = report.local();
        if (!local.connection().equals(lastReported.connection())) {
            local.connection().ifPresent(state -> LOG.info("{}: contactor: {}", config.cpu(), Spelling.word(state)));
        }
        if (!local.held().equals(lastReported.held())) {
            LOG.info("{}: held off by its own protection: {}", config.cpu(), new TreeSet<>(local.held()));
        }
        if (!local.alarms().equals(lastReported.alarms())) {
            LOG.warn("{}: alarms: {}", config.cpu(), new TreeSet<>(local.alarms()));
        }
        lastReported = local;
    }
}
