package org.jonaki.simulator;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.awaitility.Awaitility.await;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jonaki.control.snapshot.ControlSnapshot;
import org.jonaki.control.snapshot.CpuStatus;
import org.jonaki.control.time.TimeScale;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Cpu;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.PeriodicLoop;
import org.jonaki.server.CentralController;
import org.jonaki.server.ControllerSettings;
import org.jonaki.simulator.device.EmulatedHardware;
import org.jonaki.simulator.plant.SimulatedPlant;
import org.jonaki.simulator.realtime.RealTimeVillage;
import org.jonaki.testing.Loopback;

/** The hamlet with its real controller and agents, over loopback sockets, watched from the plant's side. */
final class LiveHamlet implements AutoCloseable {
    private static final TimeScale PACE = new TimeScale(20);

    private final RealTimeVillage village;
    private final ControllerSettings settings;
    private final List<CategoryChange> switchings = new CopyOnWriteArrayList<>();
    private final Map<Id, Boolean> on = new HashMap<>();
    private final PeriodicLoop observer = new PeriodicLoop("watch", ofMillis(20), now -> recordSwitchings());
    private CentralController controller;

    /** The moment, in plant time, when a category went off or came back for the whole village. */
    record CategoryChange(Id category, boolean on, Instant at) {}

    LiveHamlet(Series series, double soc, ControllerSettings.Broker broker, Path folder) {
        village = new RealTimeVillage(
                new EmulatedHardware(new SimulatedPlant(Hamlet.SITE, series, Hamlet.EVENING, PACE.speed(), 1)), PACE);
        change(plant -> Hamlet.battery(plant).setSoc(soc));
        settings = new ControllerSettings(
                Hamlet.SITE,
                folder.resolve("data"),
                ControllerSettings.Web.onLoopback(0, Loopback.freePort()),
                broker,
                Optional.empty(),
                PACE,
                () -> read(SimulatedPlant::time),
                InstantSource.system());
        startController();
        village.start(controller);
        observer.start();
    }

    /** On a port of its own, so that a controller that returns is found at the same address. */
    static ControllerSettings.Broker embeddedBroker() {
        return new ControllerSettings.Embedded(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), Loopback.freePort()));
    }

    void startController() {
        controller = new CentralController(settings);
    }

    void stopController() {
        controller.close();
    }

    ControlSnapshot snapshot() {
        return controller.snapshot();
    }

    <T> T read(Function<SimulatedPlant, T> question) {
        return village.read(question);
    }

    void change(Consumer<SimulatedPlant> change) {
        village.change(change);
    }

    double served(Id category) {
        return read(plant -> plant.firstMicrogrid().servedShare(category));
    }

    List<CategoryChange> switchings() {
        return List.copyOf(switchings);
    }

    void until(String what, Predicate<SimulatedPlant> condition) {
        waitFor(what, () -> read(condition::test));
    }

    void untilSwitched(Id category, boolean toOn) {
        waitFor(
                category + (toOn ? " on" : " off"),
                () -> switchings.stream()
                        .filter(one -> one.category().equals(category))
                        .reduce((earlier, later) -> later)
                        .filter(one -> one.on() == toOn)
                        .isPresent());
    }

    void untilAllAgree() {
        waitFor("every CPU to confirm its lease", () -> {
            ControlSnapshot snapshot = snapshot();
            return snapshot.isInCommand() && snapshot.cpus().stream().allMatch(CpuStatus::leaseConfirmed);
        });
    }

    void untilEveryLeaseLapses() {
        waitFor(
                "every lease to lapse",
                () -> Hamlet.SITE.cpus().stream().map(Cpu::id).noneMatch(village::isLeased));
    }

    void waitFor(String what, Callable<Boolean> condition) {
        await(what).atMost(ofSeconds(90)).pollInterval(ofMillis(20)).until(condition);
    }

    @Override
    public void close() {
        observer.close();
        village.close();
        controller.close();
    }

    private void recordSwitchings() {
        change(plant -> Hamlet.SITE.categoryIds().forEach(category -> {
            boolean was = on.getOrDefault(category, true);
            if (plant.firstMicrogrid().servedShare(category) == (was ? 0 : 1)) {
                on.put(category, !was);
                switchings.add(new CategoryChange(category, !was, plant.time()));
            }
        }));
    }
}
