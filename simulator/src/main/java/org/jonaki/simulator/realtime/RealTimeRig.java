package org.jonaki.simulator.realtime;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jonaki.control.ControlStatus;
import org.jonaki.control.operator.OperatorRequest;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.link.BrokerUrl;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.protocol.time.PeriodicLoop;
import org.jonaki.server.CentralController;
import org.jonaki.server.ControllerSettings;
import org.jonaki.server.broker.EmbeddedBroker;
import org.jonaki.server.store.DataFolder;
import org.jonaki.server.store.ForecastHistoryFile;
import org.jonaki.simulator.device.EmulatedHardware;
import org.jonaki.simulator.plant.SimulatedPlant;
import org.jonaki.simulator.rig.FaultInjector;
import org.jonaki.simulator.rig.Rig;
import org.jonaki.simulator.rig.SimulationSetup;
import org.jspecify.annotations.Nullable;

/** A rig of real threads and sockets, on loopback. Each step waits for its time on the clock. */
public final class RealTimeRig implements Rig {
    private final SimulationSetup setup;
    private final EmulatedHardware hardware;
    private final RealTimeVillage village;
    private final TemporaryFolder folder = TemporaryFolder.create();
    private int mqttPort;
    private @Nullable EmbeddedBroker broker;
    private final Map<Id, CentralController> controllers = new HashMap<>();
    private @Nullable CentralController secondController;
    private volatile Duration clockShift = Duration.ZERO;
    private NetworkTime now = NetworkTime.ZERO;
    private NetworkTime lastStep;

    public RealTimeRig(SimulationSetup setup, EmulatedHardware hardware) {
        this.setup = setup;
        this.hardware = hardware;
        this.village = new RealTimeVillage(hardware, setup.pace());
        setBrokerUp(true);
        writeHistory();
        setup.sites().forEach(site -> setControllerUp(site.id(), true));
        hardware.plant().site().cpus().forEach(cpu -> village.startAgent(cpu, brokerUrl()));
        lastStep = PeriodicLoop.now();
    }

    @Override
    public EmulatedHardware hardware() {
        return hardware;
    }

    @Override
    public NetworkTime now() {
        return now;
    }

    /** A step that comes late is not made up for, which would give the software less time than a real plant does. */
    @Override
    public void step() {
        NetworkTime due = lastStep.plus(setup.networkStep());
        while (PeriodicLoop.now().isBefore(due)) {
            LockSupport.parkNanos(due.since(PeriodicLoop.now()).toNanos());
        }
        lastStep = PeriodicLoop.now();
        now = now.plus(setup.networkStep());
        hardware.advance(setup.step(), lastStep);
    }

    @Override
    public Optional<ControlStatus> status(Id site) {
        return Optional.ofNullable(controllers.get(site)).map(CentralController::status);
    }

    @Override
    public int controllersInCommand() {
        return (int) Stream.concat(
                        status().stream(), Stream.ofNullable(secondController).map(CentralController::status))
                .filter(status -> status.stage() == ControlStatus.Stage.IN_COMMAND)
                .count();
    }

    @Override
    public boolean submit(Id site, OperatorRequest request) {
        return Optional.ofNullable(controllers.get(site))
                .map(controller -> controller.submit(request))
                .isPresent();
    }

    @Override
    public boolean isLeased(Id cpu) {
        return village.isLeased(cpu);
    }

    @Override
    public void setAgentUp(Id id, boolean up) {
        if (up) {
            plant().site().cpus().stream()
                    .filter(cpu -> cpu.id().equals(id))
                    .forEach(cpu -> village.startAgent(cpu, brokerUrl()));
        } else {
            village.stopAgent(id);
        }
    }

    @Override
    public void setControllerUp(Id id, boolean up) {
        if (up) {
            setup.sites().stream()
                    .filter(site -> site.id().equals(id))
                    .forEach(site -> controllers.computeIfAbsent(id, key -> startController(site, id.text())));
        } else {
            Optional.ofNullable(controllers.remove(id)).ifPresent(CentralController::close);
        }
    }

    @Override
    public void setSecondControllerUp(boolean up) {
        if (up && secondController == null) {
            secondController = startController(setup.site(), "second controller");
        } else if (!up && secondController != null) {
            secondController.close();
            secondController = null;
        }
    }

    @Override
    public void setBrokerUp(boolean up) {
        if (up && broker == null) {
            broker = EmbeddedBroker.startInsecure(mqttPort, folder.path());
            mqttPort = broker.url().port();
        } else if (!up && broker != null) {
            broker.close();
            broker = null;
        }
    }

    @Override
    public void shiftClock(Duration by) {
        clockShift = by;
    }

    @Override
    public Optional<FaultInjector> faultInjector() {
        return Optional.empty();
    }

    @Override
    public void close() {
        setSecondControllerUp(false);
        controllers.values().forEach(CentralController::close);
        village.close();
        setBrokerUp(false);
        folder.close();
    }

    private CentralController startController(Site site, String data) {
        return new CentralController(new ControllerSettings(
                site,
                folder.path().resolve(data),
                ControllerSettings.Web.onLoopback(0, 0),
                new ControllerSettings.External(brokerUrl()),
                Optional.empty(),
                setup.pace(),
                () -> village.read(SimulatedPlant::time).plus(clockShift),
                InstantSource.system()));
    }

    private void writeHistory() {
        try (DataFolder data =
                DataFolder.open(folder.path().resolve(setup.site().id().text()))) {
            data.replace(ForecastHistoryFile.NAME, setup.historyCsv());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private BrokerUrl brokerUrl() {
        return BrokerUrl.loopback(mqttPort);
    }
}
