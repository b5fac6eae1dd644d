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
import org.jonaki.control.Status;
import org.jonaki.control.fleet.Pace;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Cpu;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.Loop;
import org.jonaki.server.CentralController;
import org.jonaki.server.ControllerSettings;
import org.jonaki.simulator.device.Hardware;
import org.jonaki.simulator.plant.Plant;
import org.jonaki.simulator.wire.WiredVillage;
import org.jonaki.testing.Loopback;

/** The hamlet with its real controller and agents, over loopback sockets, watched from the plant's side. */
final class LiveHamlet implements AutoCloseable {
    private static final Pace PACE = new Pace(20);

    private final WiredVillage village;
    private final ControllerSettings settings;
    private final List<Switching> switchings = new CopyOnWriteArrayList<>();
    private final Map<Id, Boolean> on = new HashMap<>();
    private final Loop watch = new Loop("watch", ofMillis(20), now -> noteSwitchings());
    private CentralController controller;

    /** The moment, in plant time, when a category went off or came back for the whole village. */
    record Switching(Id category, boolean on, Instant at) {}

    LiveHamlet(Series series, double soc, ControllerSettings.Broker broker, Path folder) {
        village = new WiredVillage(new Hardware(new Plant(Hamlet.SITE, series, Hamlet.EVENING, PACE.speed(), 1)), PACE);
        change(plant -> Hamlet.battery(plant).setSoc(soc));
        settings = new ControllerSettings(
                Hamlet.SITE,
                folder.resolve("data"),
                ControllerSettings.Web.onLoopback(0, Loopback.freePort()),
                broker,
                Optional.empty(),
                PACE,
                () -> look(Plant::time),
                InstantSource.system());
        startController();
        village.start(controller);
        watch.start();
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

    Status status() {
        return controller.status();
    }

    <T> T look(Function<Plant, T> question) {
        return village.look(question);
    }

    void change(Consumer<Plant> change) {
        look(plant -> {
            change.accept(plant);
            return plant;
        });
    }

    double served(Id category) {
        return look(plant -> plant.home().served(category));
    }

    List<Switching> switchings() {
        return List.copyOf(switchings);
    }

    void until(String what, Predicate<Plant> condition) {
        waitFor(what, () -> look(condition::test));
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
            Status status = status();
            return status.stage() == Status.Stage.IN_COMMAND
                    && status.cpus().stream().allMatch(Status.CpuStatus::agrees);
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
        watch.close();
        village.close();
        controller.close();
    }

    private void noteSwitchings() {
        change(plant -> Hamlet.SITE.categoryIds().forEach(category -> {
            boolean was = on.getOrDefault(category, true);
            if (plant.home().served(category) == (was ? 0 : 1)) {
                on.put(category, !was);
                switchings.add(new Switching(category, !was, plant.time()));
            }
        }));
    }
}
