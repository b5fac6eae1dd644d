package org.jonaki.simulator.virtual;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jonaki.control.Status;
import org.jonaki.model.site.Cpu;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.Moment;
import org.jonaki.simulator.device.Hardware;
import org.jonaki.simulator.rig.MemoryCard;
import org.jonaki.simulator.rig.Rig;
import org.jonaki.simulator.rig.Sabotage;
import org.jonaki.simulator.rig.Setup;
import org.jonaki.simulator.rig.Tap;
import org.jonaki.simulator.rig.Wiring;
import org.jspecify.annotations.Nullable;

/** A rig in virtual time. The same setup and the same calls always give the same run. */
public final class VirtualRig implements Rig, Sabotage {
    private final Setup setup;
    private final Hardware hardware;
    private final Tap tap;
    private final VirtualBroker broker;
    private final VirtualDisk disk;
    private final Map<Id, VirtualAgent> agents = new LinkedHashMap<>();
    private final Map<Id, MemoryCard> cards = new HashMap<>();
    private final VirtualBook book = new VirtualBook();
    private @Nullable VirtualController controller;
    private Duration clockShift = Duration.ZERO;
    private boolean planningFails;
    private Moment now = Moment.ZERO;

    public VirtualRig(Setup setup, Hardware hardware, Tap tap) {
        this.setup = setup;
        this.hardware = hardware;
        this.tap = tap;
        var random = new SplittableRandom(~setup.seed());
        broker = new VirtualBroker(random.split(), tap);
        disk = new VirtualDisk(random.split());
        setup.site().cpus().forEach(this::startAgent);
        setControllerUp(true);
    }

    @Override
    public Hardware hardware() {
        return hardware;
    }

    @Override
    public Moment now() {
        return now;
    }

    @Override
    public void step() {
        now = now.plus(setup.tick());
        hardware.advance(setup.step(), now);
        broker.deliver(now);
        agents.values().forEach(agent -> agent.step(now));
        broker.deliver(now);
        if (controller != null) {
            controller.step(now, planningFails);
        }
        broker.deliver(now);
        agents.values().forEach(agent -> agent.answerMail(now));
    }

    /** The use in all the meter intervals that the controller has stored. */
    public long bookedWh() {
        return book.useWh();
    }

    @Override
    public Optional<Status> status() {
        return Optional.ofNullable(controller).map(VirtualController::status);
    }

    @Override
    public boolean isLeased(Id cpu) {
        VirtualAgent agent = agents.get(cpu);
        return agent != null && agent.isLeased();
    }

    @Override
    public void setAgentUp(Id id, boolean up) {
        if (up) {
            setup.site().cpus().stream().filter(cpu -> cpu.id().equals(id)).forEach(this::startAgent);
        } else {
            Optional.ofNullable(agents.remove(id)).ifPresent(VirtualAgent::stop);
        }
    }

    @Override
    public void setControllerUp(boolean up) {
        VirtualController running = controller;
        if (up && running == null) {
            controller = new VirtualController(
                    setup, broker, disk, book, () -> plant().time().plus(clockShift), now);
        } else if (!up && running != null) {
            controller = null;
            running.stop();
        }
    }

    @Override
    public void setBrokerUp(boolean up) {
        broker.setUp(up);
    }

    @Override
    public void shiftClock(Duration by) {
        clockShift = by;
    }

    @Override
    public Optional<Sabotage> sabotage() {
        return Optional.of(this);
    }

    @Override
    public void set(Mishap mishap, Optional<Id> cpu, double amount) {
        broker.set(mishap, cpu, amount);
    }

    @Override
    public void setPartitioned(Optional<Id> cpu, boolean partitioned) {
        broker.setPartitioned(cpu, partitioned);
    }

    @Override
    public void setPlanningFails(boolean fails) {
        planningFails = fails;
    }

    /** It falls on the history as the controller stops, or on the epoch if it is down and just then starting. */
    @Override
    public void cutControllersPower() {
        disk.failDuringNextWrite();
        try {
            setControllerUp(controller == null);
        } catch (VirtualDisk.PowerCut expected) {
            controller = null;
        }
    }

    @Override
    public void close() {}

    private void startAgent(Cpu cpu) {
        agents.computeIfAbsent(
                cpu.id(),
                id -> new VirtualAgent(
                        new Wiring(hardware, cpu, setup.pace()),
                        cards.computeIfAbsent(id, MemoryCard::new),
                        broker,
                        tap,
                        now));
    }
}
