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
final class Crowd implements AutoCloseable {
    static final Id MICROGRID = new Id("crowd");
    static final Duration STEP = Duration.ofMillis(200);

    private final EventLoopGroup group = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
    private final EventLoop loop = group.next();
    private final List<House> houses = new ArrayList<>();
    private final PowerHouse plant;

    Crowd(Map<Id, TlsCredential> credentials, int port, Duration meterInterval) {
        credentials.forEach((cpu, credential) -> {
            if (!cpu.equals(PowerHouse.ID)) {
                houses.add(new House(cpu, loop, port, credential, meterInterval));
            }
        });
        plant = new PowerHouse(
                loop,
                port,
                credentials.get(PowerHouse.ID),
                () -> houses.stream().mapToDouble(House::watts).sum());
        var random = new SplittableRandom(1);
        Stream.concat(Stream.of(plant), houses.stream()).forEach(actor -> {
            loop.schedule(actor.wire::connect, random.nextLong(5_000), TimeUnit.MILLISECONDS);
            loop.scheduleWithFixedDelay(
                    () -> actor.step(PeriodicLoop.now()),
                    random.nextLong(STEP.toMillis()),
                    STEP.toMillis(),
                    TimeUnit.MILLISECONDS);
        });
    }

    static String siteFile(int cpus, String strategy) {
        double loadKw = (cpus - 1) * House.MEAN_W / 1_000;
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
        until("every CPU's lease", house -> house.isLeasedSince(since));
        return PeriodicLoop.now().since(since);
    }

    /** Returns the time from the sending of the trip's report until the last house has the lease that sheds its load. */
    Duration trip() {
        until("every load to be on", house -> house.shed().isEmpty());
        // The controller acts again only once its last switching shows in the figures.
        pause(Duration.ofSeconds(4));
        long tripped = ask(() -> {
            long now = System.nanoTime();
            plant.become(PowerHouse.State.TRIPPED);
            return now;
        });
        until("the heavy loads to be shed", house -> house.cutNanos() - tripped > 0);
        long last = ask(() -> houses.stream().mapToLong(House::cutNanos).max().orElseThrow());
        return Duration.ofNanos(last - tripped);
    }

    /** Brings the genset back by way of a blackout. */
    void mend() {
        pause(Duration.ofSeconds(1));
        loop.execute(() -> plant.become(PowerHouse.State.DARK));
        until("the blackout to be seen", house -> house.shed().size() == 3);
        loop.execute(() -> plant.become(PowerHouse.State.RUNNING));
        pause(Duration.ofMillis(1_500));
    }

    /** Ends the metering, waits for the last receipts, and returns all that was metered. */
    long finalWh() {
        loop.execute(() -> houses.forEach(House::stopMetering));
        until("the last receipts", House::isReceipted);
        return ask(() -> houses.stream().mapToLong(House::meteredWh).sum());
    }

    static void pause(Duration time) {
        await().pollDelay(time).atMost(time.plusMinutes(1)).until(() -> true);
    }

    @Override
    public void close() {
        group.shutdownGracefully(0, 1, TimeUnit.SECONDS).syncUninterruptibly();
    }

    private void until(String what, Predicate<House> condition) {
        await(what)
                .atMost(Duration.ofSeconds(120))
                .until(() -> ask(() -> houses.stream().allMatch(condition)));
    }

    private <T> T ask(Supplier<T> question) {
        return CompletableFuture.supplyAsync(question, loop).join();
    }
}
