package org.jonaki.simulator.virtual;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jonaki.control.Charter;
import org.jonaki.control.Policies;
import org.jonaki.control.Status;
import org.jonaki.control.operator.Request;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.Moment;
import org.jonaki.server.store.Epochs;
import org.jonaki.server.store.HistoryFile;
import org.jonaki.server.store.Stores;
import org.jonaki.simulator.device.Hardware;
import org.jonaki.simulator.rig.Accounting;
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
    private final Map<Id, VirtualDisk> disks = new HashMap<>();
    private final Map<Id, VirtualController> controllers = new LinkedHashMap<>();
    private final Map<Id, VirtualAgent> agents = new LinkedHashMap<>();
    private final Map<Id, MemoryCard> cards = new HashMap<>();
    private final VirtualBooks books = new VirtualBooks();
    private @Nullable VirtualController rival;
    private Duration clockShift = Duration.ZERO;
    private boolean planningFails;
    private Moment now = Moment.ZERO;

    public VirtualRig(Setup setup, Hardware hardware, Tap tap) {
        this.setup = setup;
        this.hardware = hardware;
        this.tap = tap;
        var random = new SplittableRandom(~setup.seed());
        broker = new VirtualBroker(random.split(), tap);
        setup.sites().forEach(site -> disks.put(site.id(), new VirtualDisk(random.split())));
        if (!setup.history().isZero()) {
            homeDisk().write(HistoryFile.NAME, setup.historyCsv());
        }
        hardware.plant().site().cpus().forEach(this::startAgent);
        setup.sites().forEach(site -> setControllerUp(site.id(), true));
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
        controllers.values().forEach(controller -> controller.step(now, planningFails));
        if (rival != null) {
            rival.step(now, planningFails);
        }
        broker.deliver(now);
        agents.values().forEach(agent -> agent.answerMail(now));
    }

    @Override
    public Optional<Accounting> accounting() {
        return Optional.of(books);
    }

    @Override
    public Optional<Status> status(Id site) {
        return Optional.ofNullable(controllers.get(site)).map(VirtualController::status);
    }

    @Override
    public int controllersInCommand() {
        return (int) Stream.concat(status().stream(), Stream.ofNullable(rival).map(VirtualController::status))
                .filter(status -> status.stage() == Status.Stage.IN_COMMAND)
                .count();
    }

    @Override
    public boolean ask(Id site, Request request) {
        VirtualController controller = controllers.get(site);
        if (controller != null) {
            controller.ask(request);
        }
        return controller != null;
    }

    @Override
    public boolean isLeased(Id cpu) {
        VirtualAgent agent = agents.get(cpu);
        return agent != null && agent.isLeased();
    }

    @Override
    public void setAgentUp(Id id, boolean up) {
        if (up) {
            plant().site().cpus().stream().filter(cpu -> cpu.id().equals(id)).forEach(this::startAgent);
        } else {
            Optional.ofNullable(agents.remove(id)).ifPresent(VirtualAgent::stop);
        }
    }

    @Override
    public void setControllerUp(Id id, boolean up) {
        if (up) {
            setup.sites().stream()
                    .filter(site -> site.id().equals(id) && !controllers.containsKey(id))
                    .forEach(site -> controllers.put(id, startController(site, requireNonNull(disks.get(id)))));
        } else {
            Optional.ofNullable(controllers.remove(id)).ifPresent(VirtualController::stop);
        }
    }

    @Override
    public void setRivalUp(boolean up) {
        if (up && rival == null) {
            rival = startController(setup.site(), new VirtualDisk(broker.random.split()));
        } else if (!up && rival != null) {
            rival.stop();
            rival = null;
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
        Id home = setup.site().id();
        homeDisk().failDuringNextWrite();
        try {
            setControllerUp(home, !controllers.containsKey(home));
        } catch (VirtualDisk.PowerCut expected) {
            controllers.remove(home);
        }
    }

    @Override
    public void close() {
        books.close();
    }

    private VirtualDisk homeDisk() {
        return requireNonNull(disks.get(setup.site().id()));
    }

    private VirtualController startController(Site site, VirtualDisk disk) {
        InstantSource clock = () -> plant().time().plus(clockShift);
        var run = new Id(HexFormat.of().toHexDigits(broker.random.nextInt()));
        var charter = new Charter(
                site,
                setup.pace(),
                site.equals(setup.site()) ? setup.policies() : Policies.OWN,
                run,
                Epochs.next(disk, clock.instant()));
        // Nothing reads the audit trail of a run in virtual time.
        return new VirtualController(
                charter, broker, new Stores(disk, books.open(site, clock), deeds -> {}), clock, now);
    }

    private void startAgent(Cpu cpu) {
        agents.computeIfAbsent(
                cpu.id(),
                id -> new VirtualAgent(
                        new Wiring(hardware, cpu, setup.pace()),
                        cards.computeIfAbsent(id, this::newCard),
                        broker,
                        tap,
                        now));
    }

    private MemoryCard newCard(Id cpu) {
        return new MemoryCard(
                cpu, interval -> books.witness(cpu, hardware.unitsAt(cpu).get(0), interval, now));
    }
}
