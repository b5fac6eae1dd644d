package org.jonaki.simulator.realtime;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.InstantSource;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.jonaki.control.operator.OperatorRequest;
import org.jonaki.control.snapshot.ControlSnapshot;
import org.jonaki.model.site.Cpu;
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
import org.jonaki.simulator.rig.Rig;
import org.jonaki.simulator.rig.SimulationSetup;
import org.jspecify.annotations.Nullable;

/** A rig of real threads and sockets, on loopback. Each step waits for its time on the clock. */
public final class RealTimeRig extends Rig {
    private final RealTimeVillage village;
    private final TemporaryFolder folder = TemporaryFolder.create();
    private int mqttPort;
    private @Nullable EmbeddedBroker broker;
    private NetworkTime lastStep;

    private record ThreadedController(CentralController controller) implements RunningController {
        @Override
        public ControlSnapshot snapshot() {
            return controller.snapshot();
        }

        @Override
        @SuppressWarnings("FutureReturnValueIgnored") // a scenario looks only at the request's effect
        public void submit(OperatorRequest request) {
            controller.submit(request);
        }

        @Override
        public void stop() {
            controller.close();
        }
    }

    public RealTimeRig(SimulationSetup setup, EmulatedHardware hardware) {
        super(setup, hardware);
        this.village = new RealTimeVillage(hardware, setup.timeScale());
        setBrokerUp(true);
        writeHistory();
        setup.sites().forEach(site -> setControllerUp(site.id(), true));
        hardware.plant().site().cpus().forEach(this::startAgent);
        lastStep = PeriodicLoop.now();
    }

    /** A late step is not made up for, as that would give the software less time than a real plant does. */
    @Override
    protected void advance() {
        NetworkTime due = lastStep.plus(setup.networkStep());
        while (PeriodicLoop.now().isBefore(due)) {
            LockSupport.parkNanos(due.since(PeriodicLoop.now()).toNanos());
        }
        lastStep = PeriodicLoop.now();
        hardware().advance(setup.step(), lastStep);
    }

    @Override
    public boolean isLeased(Id cpu) {
        return village.isLeased(cpu);
    }

    @Override
    protected void startAgent(Cpu cpu) {
        village.startAgent(cpu, BrokerUrl.loopback(mqttPort));
    }

    @Override
    protected void stopAgent(Id cpu) {
        village.stopAgent(cpu);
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
    public void close() {
        setSecondControllerUp(false);
        setup.sites().forEach(site -> setControllerUp(site.id(), false));
        village.close();
        setBrokerUp(false);
        folder.close();
    }

    @Override
    protected RunningController startController(Site site, boolean second) {
        return new ThreadedController(new CentralController(new ControllerSettings(
                site,
                folder.path().resolve(second ? "second controller" : site.id().text()),
                ControllerSettings.Web.onLoopback(0, 0),
                new ControllerSettings.External(BrokerUrl.loopback(mqttPort)),
                Optional.empty(),
                setup.timeScale(),
                this::controllerTime,
                InstantSource.system())));
    }

    private void writeHistory() {
        try (DataFolder data =
                DataFolder.open(folder.path().resolve(setup.site().id().text()))) {
            data.replace(ForecastHistoryFile.NAME, setup.historyCsv());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
