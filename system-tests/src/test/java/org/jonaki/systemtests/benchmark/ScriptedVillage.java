package org.jonaki.systemtests.benchmark;

import static org.awaitility.Awaitility.await;

import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.protocol.time.PeriodicLoop;
import org.jonaki.protocol.trust.TlsCredential;

/** A village of scripted CPUs, each with its own certificate and connection, all on one thread. */
final class ScriptedVillage implements AutoCloseable {
    static final Id MICROGRID = new Id("crowd");
    static final Duration STEP = Duration.ofMillis(200);

    private final EventLoopGroup group = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
    private final EventLoop loop = group.next();
    private final List<ScriptedHouse> houses = new ArrayList<>();
    private final ScriptedPowerHouse plant;

    ScriptedVillage(Map<Id, TlsCredential> credentials, int port, Duration meterInterval) {
        credentials.forEach((cpu, credential) -> {
            if (!cpu.equals(ScriptedPowerHouse.ID)) {
                houses.add(new ScriptedHouse(cpu, loop, port, credential, meterInterval));
            }
        });
        plant = new ScriptedPowerHouse(
                loop,
                port,
                credentials.get(ScriptedPowerHouse.ID),
                () -> houses.stream().mapToDouble(ScriptedHouse::watts).sum());
        var random = new SplittableRandom(1);
        Stream.concat(Stream.of(plant), houses.stream()).forEach(cpu -> {
            loop.schedule(cpu.client::connect, random.nextLong(5_000), TimeUnit.MILLISECONDS);
            loop.scheduleWithFixedDelay(
                    () -> cpu.step(PeriodicLoop.now()),
                    random.nextLong(STEP.toMillis()),
                    STEP.toMillis(),
                    TimeUnit.MILLISECONDS);
        });
    }

    static String siteFile(int cpus, String strategy) {
        double loadKw = (cpus - 1) * ScriptedHouse.MEAN_W / 1_000;
        return """
                format: 1
                id: crowd
                name: Crowd
                timezone: UTC
                categories: [{id: lighting, share: 0.15}, {id: fans, share: 0.15}, {id: refrigerator, share: 0.2}, {id: heavy, share: 0.5}]
                dispatch: {strategy: %5$s}
                control: {restore_step: 1s}
                sources:
                  - {id: battery, kind: battery, capacity_kwh: %1$s, max_charge_kw: %2$s, max_discharge_kw: %2$s}
                  - {id: genset, kind: genset, rated_kw: %3$s, min_run: 24h, fuel: {name: diesel, price: 1}}
                cpus:
                  - {id: plant, sources: [battery, genset]}
                  - {id: house, count: %4$s, categories: [lighting, fans, refrigerator, heavy]}
                tariffs: [{id: flat, price: 10}]
                """.formatted(
                Math.round(6 * loadKw), Math.round(0.25 * loadKw), Math.round(1.5 * loadKw), cpus - 1, strategy);
    }

    /** Returns the time from {@code since} until every CPU has had a lease. */
    Duration untilAllAreLeased(NetworkTime since) {
        awaitEveryHouse("every CPU's lease", house -> house.isLeasedSince(since));
        return PeriodicLoop.now().since(since);
    }

    /** Returns the time from the sending of the trip's report until the last house has the lease that sheds its load. */
    Duration trip() {
        awaitEveryHouse("every load to be on", house -> house.shed().isEmpty());
        // The controller acts again only once its last switching shows in the figures.
        pause(Duration.ofSeconds(4));
        long tripped = onEventLoop(() -> {
            long now = System.nanoTime();
            plant.setState(ScriptedPowerHouse.State.TRIPPED);
            return now;
        });
        awaitEveryHouse("the heavy loads to be shed", house -> house.shedAtNanos() - tripped > 0);
        long last = onEventLoop(() ->
                houses.stream().mapToLong(ScriptedHouse::shedAtNanos).max().orElseThrow());
        return Duration.ofNanos(last - tripped);
    }

    /** Brings the genset back by way of a blackout. */
    void restoreGenset() {
        pause(Duration.ofSeconds(1));
        loop.execute(() -> plant.setState(ScriptedPowerHouse.State.DARK));
        awaitEveryHouse("the blackout to be seen", house -> house.shed().size() == 3);
        loop.execute(() -> plant.setState(ScriptedPowerHouse.State.RUNNING));
        pause(Duration.ofMillis(1_500));
    }

    /** Ends the metering, waits for the last receipts, and returns all that was metered. */
    long finalWh() {
        loop.execute(() -> houses.forEach(ScriptedHouse::stopMetering));
        awaitEveryHouse("the last receipts", ScriptedHouse::isAcknowledged);
        return onEventLoop(
                () -> houses.stream().mapToLong(ScriptedHouse::meteredWh).sum());
    }

    static void pause(Duration time) {
        await().pollDelay(time).atMost(time.plusMinutes(1)).until(() -> true);
    }

    @Override
    public void close() {
        group.shutdownGracefully(0, 1, TimeUnit.SECONDS).syncUninterruptibly();
    }

    private void awaitEveryHouse(String what, Predicate<ScriptedHouse> condition) {
        await(what)
                .atMost(Duration.ofSeconds(120))
                .until(() -> onEventLoop(() -> houses.stream().allMatch(condition)));
    }

    private <T> T onEventLoop(Supplier<T> question) {
        return CompletableFuture.supplyAsync(question, loop).join();
    }
}
