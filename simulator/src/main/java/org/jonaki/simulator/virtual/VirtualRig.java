package org.jonaki.simulator.virtual;

import static java.util.Objects.requireNonNull;

import java.time.InstantSource;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.HostPort;
import org.jonaki.control.ControllerConfig;
import org.jonaki.control.PolicyOverrides;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.server.store.CycleStores;
import org.jonaki.server.store.EpochCounter;
import org.jonaki.server.store.ForecastHistoryFile;
import org.jonaki.simulator.device.EmulatedHardware;
import org.jonaki.simulator.device.Emulator;
import org.jonaki.simulator.rig.AgentWiring;
import org.jonaki.simulator.rig.BillingProbe;
import org.jonaki.simulator.rig.InMemoryAgentStorage;
import org.jonaki.simulator.rig.MessageTap;
import org.jonaki.simulator.rig.Rig;
import org.jonaki.simulator.rig.SimulationSetup;

/** A rig in virtual time. The same setup and the same calls always give the same run. */
public final class VirtualRig extends Rig {
    private final VirtualBroker broker;
    private final Map<Id, VirtualDisk> disks = new HashMap<>();
    private final Map<Id, VirtualAgent> agents = new LinkedHashMap<>();
    private final Map<Id, InMemoryAgentStorage> agentStorage = new HashMap<>();
    private final BillingProbe billing = new BillingProbe();
    private boolean planningFails;

    public VirtualRig(SimulationSetup setup, EmulatedHardware hardware, MessageTap tap) {
        super(setup, hardware);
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
    protected void advance() {
        NetworkTime now = now();
        hardware().advance(setup.step(), now);
        broker.deliver(now);
        agents.values().forEach(agent -> agent.step(now));
        broker.deliver(now);
        stepControllers();
        broker.deliver(now);
        agents.values().forEach(agent -> agent.stepIfMessageArrived(now));
    }

    @Override
    public Optional<BillingProbe> billingProbe() {
        return Optional.of(billing);
    }

    @Override
    public boolean isLeased(Id cpu) {
        VirtualAgent agent = agents.get(cpu);
        return agent != null && agent.isLeased();
    }

    @Override
    public void setBrokerUp(boolean up) {
        broker.setUp(up);
    }

    public VirtualBroker broker() {
        return broker;
    }

    public void setPlanningFails(boolean fails) {
        planningFails = fails;
    }

    /**
     * Stops the first site's controller in the middle of writing a file: its history if it is running, or else its
     * epoch, as if it were just starting.
     */
    public void cutControllerPower() {
        firstSiteDisk().failDuringNextWrite();
        try {
            setControllerUp(setup.site().id(), snapshot().isEmpty());
        } catch (VirtualDisk.PowerCut expected) {
            // Either way, the controller is now down.
        }
    }

    @Override
    public void close() {
        billing.close();
    }

    private VirtualDisk firstSiteDisk() {
        return requireNonNull(disks.get(setup.site().id()));
    }

    @Override
    protected RunningController startController(Site site, boolean second) {
        VirtualDisk disk = second ? new VirtualDisk(broker.random.split()) : requireNonNull(disks.get(site.id()));
        InstantSource clock = this::controllerTime;
        var run = new Id(HexFormat.of().toHexDigits(broker.random.nextInt()));
        var config = new ControllerConfig(
                site,
                setup.timeScale(),
                site.equals(setup.site()) ? setup.policies() : PolicyOverrides.NONE,
                run,
                EpochCounter.next(disk, clock.instant()));
        // Nothing reads the audit trail of a run in virtual time.
        var stores = new CycleStores(disk, billing.open(site, clock), entries -> {});
        return new VirtualController(config, broker, stores, clock, () -> planningFails, now());
    }

    @Override
    protected void startAgent(Cpu cpu) {
        InMemoryAgentStorage storage = agentStorage.computeIfAbsent(cpu.id(), this::newAgentStorage);
        // Nothing connects to this address.
        AgentConfig config = new AgentWiring(hardware(), cpu, setup.timeScale()).config(new HostPort("localhost", 502));
        agents.computeIfAbsent(cpu.id(), id -> new VirtualAgent(config, hardware(), storage, broker, now()));
    }

    @Override
    protected void stopAgent(Id cpu) {
        Optional.ofNullable(agents.remove(cpu)).ifPresent(VirtualAgent::stop);
    }

    private InMemoryAgentStorage newAgentStorage(Id cpu) {
        Emulator meter = hardware().unitsAt(cpu).get(0).emulator();
        return new InMemoryAgentStorage(cpu, interval -> billing.recordCount(cpu, meter, interval, now()));
    }
}
