package org.jonaki.simulator.wire;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jonaki.control.Status;
import org.jonaki.control.operator.Request;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.link.BrokerUrl;
import org.jonaki.protocol.time.Loop;
import org.jonaki.protocol.time.Moment;
import org.jonaki.server.CentralController;
import org.jonaki.server.ControllerSettings;
import org.jonaki.server.broker.EmbeddedBroker;
import org.jonaki.server.store.DataFolder;
import org.jonaki.server.store.HistoryFile;
import org.jonaki.simulator.device.Hardware;
import org.jonaki.simulator.plant.Plant;
import org.jonaki.simulator.rig.Rig;
import org.jonaki.simulator.rig.Sabotage;
import org.jonaki.simulator.rig.Setup;
import org.jspecify.annotations.Nullable;

/** A rig of real threads and sockets, on loopback. Each step waits for its time on the clock. */
public final class WiredRig implements Rig {
    private final Setup setup;
    private final Hardware hardware;
    private final WiredVillage village;
    private final TemporaryFolder folder = TemporaryFolder.create();
    private int mqttPort;
    private @Nullable EmbeddedBroker broker;
    private final Map<Id, CentralController> controllers = new HashMap<>();
    private @Nullable CentralController rival;
    private volatile Duration clockShift = Duration.ZERO;
    private Moment now = Moment.ZERO;
    private Moment lastStep;

    public WiredRig(Setup setup, Hardware hardware) {
        this.setup = setup;
        this.hardware = hardware;
        this.village = new WiredVillage(hardware, setup.pace());
        setBrokerUp(true);
        giveHistory();
        setup.sites().forEach(site -> setControllerUp(site.id(), true));
        hardware.plant().site().cpus().forEach(cpu -> village.startAgent(cpu, brokerUrl()));
        lastStep = Loop.now();
    }

    @Override
    public Hardware hardware() {
        return hardware;
    }

    @Override
    public Moment now() {
        return now;
    }

    /** A step that comes late is not made up for, which would give the software less time than a real plant does. */
    @Override
    public void step() {
        Moment due = lastStep.plus(setup.tick());
        while (Loop.now().isBefore(due)) {
            LockSupport.parkNanos(due.since(Loop.now()).toNanos());
        }
        lastStep = Loop.now();
        now = now.plus(setup.tick());
        hardware.advance(setup.step(), lastStep);
    }

    @Override
    public Optional<Status> status(Id site) {
        return Optional.ofNullable(controllers.get(site)).map(CentralController::status);
    }

    @Override
    public int controllersInCommand() {
        return (int) Stream.concat(status().stream(), Stream.ofNullable(rival).map(CentralController::status))
                .filter(status -> status.stage() == Status.Stage.IN_COMMAND)
                .count();
    }

    @Override
    public boolean ask(Id site, Request request) {
        return Optional.ofNullable(controllers.get(site))
                .map(controller -> controller.ask(request))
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
    public void setRivalUp(boolean up) {
        if (up && rival == null) {
            rival = startController(setup.site(), "second controller");
        } else if (!up && rival != null) {
            rival.close();
            rival = null;
        }
    }

    @Override
    public void setBrokerUp(boolean up) {
        if (up && broker == null) {
            broker = EmbeddedBroker.open(mqttPort, folder.path());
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
    public Optional<Sabotage> sabotage() {
        return Optional.empty();
    }

    @Override
    public void close() {
        setRivalUp(false);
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
                () -> village.look(Plant::time).plus(clockShift),
                InstantSource.system()));
    }

    private void giveHistory() {
        try (DataFolder data =
                DataFolder.open(folder.path().resolve(setup.site().id().text()))) {
            data.replace(HistoryFile.NAME, setup.historyCsv());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private BrokerUrl brokerUrl() {
        return BrokerUrl.loopback(mqttPort);
    }
}
