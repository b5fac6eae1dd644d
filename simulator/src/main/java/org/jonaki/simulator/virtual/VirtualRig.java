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
import org.jonaki.control.ControlStatus;
import org.jonaki.control.ControllerConfig;
import org.jonaki.control.PolicyOverrides;
import org.jonaki.control.operator.OperatorRequest;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.server.store.CycleStores;
import org.jonaki.server.store.EpochCounter;
import org.jonaki.server.store.ForecastHistoryFile;
import org.jonaki.simulator.device.EmulatedHardware;
import org.jonaki.simulator.rig.AgentWiring;
import org.jonaki.simulator.rig.BillingProbe;
import org.jonaki.simulator.rig.FaultInjector;
import org.jonaki.simulator.rig.InMemoryAgentStorage;
import org.jonaki.simulator.rig.MessageTap;
import org.jonaki.simulator.rig.Rig;
import org.jonaki.simulator.rig.SimulationSetup;
import org.jspecify.annotations.Nullable;

/** A rig in virtual time. The same setup and the same calls always give the same run. */
public final class VirtualRig implements Rig, FaultInjector {
    private final SimulationSetup setup;
    private final EmulatedHardware hardware;
    private final MessageTap tap;
    private final VirtualBroker broker;
    private final Map<Id, VirtualDisk> disks = new HashMap<>();
    private final Map<Id, VirtualController> controllers = new LinkedHashMap<>();
    private final Map<Id, VirtualAgent> agents = new LinkedHashMap<>();
    private final Map<Id, InMemoryAgentStorage> agentStorage = new HashMap<>();
    private final VirtualBilling billing = new VirtualBilling();
    private @Nullable VirtualController secondController;
    private Duration clockShift = Duration.ZERO;
    private boolean planningFails;
    private NetworkTime now = NetworkTime.ZERO;

    public VirtualRig(SimulationSetup setup, EmulatedHardware hardware, MessageTap tap) {
        this.setup = setup;
        this.hardware = hardware;
        this.tap = tap;
        var random = new SplittableRandom(~setup.seed());
        broker = new VirtualBroker(random.split(), tap);
        setup.sites().forEach(site -> disks.put(site.id(), new VirtualDisk(random.split())));
        if (!setup.history().isZero()) {
            firstSiteDisk().write(ForecastHistoryFile.NAME, setup.historyCsv());
        }
        hardware.plant().site().cpus().forEach(this::startAgent);
        setup.sites().forEach(site -> setControllerUp(site.id(), true));
    }

    @Override
    public EmulatedHardware hardware() {
        return hardware;
    }

    @Override
    public NetworkTime now() {
        return now;
    }

    @Override
    public void step() {
        now = now.plus(setup.networkStep());
        hardware.advance(setup.step(), now);
        broker.deliver(now);
        agents.values().forEach(agent -> agent.step(now));
        broker.deliver(now);
        controllers.values().forEach(controller -> controller.step(now, planningFails));
        if (secondController != null) {
            secondController.step(now, planningFails);
        }
        broker.deliver(now);
        agents.values().forEach(agent -> agent.stepIfMessageArrived(now));
    }

    @Override
    public Optional<BillingProbe> billingProbe() {
        return Optional.of(billing);
    }

    @Override
    public Optional<ControlStatus> status(Id site) {
        return Optional.ofNullable(controllers.get(site)).map(VirtualController::status);
    }

    @Override
    public int controllersInCommand() {
        return (int) Stream.concat(
                        status().stream(), Stream.ofNullable(secondController).map(VirtualController::status))
                .filter(status -> status.stage() == ControlStatus.Stage.IN_COMMAND)
                .count();
    }

    @Override
    public boolean submit(Id site, OperatorRequest request) {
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
    public void setSecondControllerUp(boolean up) {
        if (up && secondController == null) {
            secondController = startController(setup.site(), new VirtualDisk(broker.random.split()));
        } else if (!up && secondController != null) {
            secondController.stop();
            secondController = null;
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
    public Optional<FaultInjector> faultInjector() {
        return Optional.of(this);
    }

    @Override
    public void setMessageFault(MessageFault fault, Optional<Id> cpu, double amount) {
        broker.setMessageFault(fault, cpu, amount);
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
    public void cutControllerPower() {
        Id home = setup.site().id();
        firstSiteDisk().failDuringNextWrite();
        try {
            setControllerUp(home, !controllers.containsKey(home));
        } catch (VirtualDisk.PowerCut expected) {
            controllers.remove(home);
        }
    }

    @Override
    public void close() {
        billing.close();
    }

    private VirtualDisk firstSiteDisk() {
        return requireNonNull(disks.get(setup.site().id()));
    }

    private VirtualController startController(Site site, VirtualDisk disk) {
        InstantSource clock = () -> plant().time().plus(clockShift);
        var run = new Id(HexFormat.of().toHexDigits(broker.random.nextInt()));
        var config = new ControllerConfig(
                site,
                setup.pace(),
                site.equals(setup.site()) ? setup.policies() : PolicyOverrides.NONE,
                run,
                EpochCounter.next(disk, clock.instant()));
        // Nothing reads the audit trail of a run in virtual time.
        return new VirtualController(
                config, broker, new CycleStores(disk, billing.open(site, clock), entries -> {}), clock, now);
    }

    private void startAgent(Cpu cpu) {
        agents.computeIfAbsent(
                cpu.id(),
                id -> new VirtualAgent(
                        new AgentWiring(hardware, cpu, setup.pace()),
                        agentStorage.computeIfAbsent(id, this::newAgentStorage),
                        broker,
                        tap,
                        now));
    }

    private InMemoryAgentStorage newAgentStorage(Id cpu) {
        return new InMemoryAgentStorage(
                cpu, interval -> billing.recordCount(cpu, hardware.unitsAt(cpu).get(0), interval, now));
    }
}
