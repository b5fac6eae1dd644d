package org.jonaki.systemtests.benchmark;

import io.netty.channel.EventLoop;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Inventory;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Presence;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.link.ClientIdentity;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.protocol.time.PeriodicLoop;
import org.jonaki.protocol.trust.TlsCredential;

/** What every scripted CPU does as an agent would: it follows leases, reports, and sends its inventory. */
abstract class ScriptedCpu {
    private static final Duration HEARTBEAT_WITHOUT_LEASE = Duration.ofSeconds(2);
    private static final Duration INVENTORY_EVERY = Duration.ofMinutes(2);

    final Id cpu;
    final NettyMqttClient client;
    private final Id boot = new Id(HexFormat.of().toHexDigits(new SecureRandom().nextLong()));
    private Optional<Lease> lease = Optional.empty();
    private NetworkTime leasedAt = NetworkTime.LONG_AGO;
    private NetworkTime reportedAt = NetworkTime.LONG_AGO;
    private NetworkTime inventorySentAt = NetworkTime.LONG_AGO;
    private long seq;

    ScriptedCpu(Id cpu, EventLoop loop, int port, TlsCredential credential) {
        this.cpu = cpu;
        client = new NettyMqttClient(
                loop, port, ClientIdentity.agent(ScriptedVillage.MICROGRID, cpu), credential, this::receive);
    }

    abstract Report report(Report.Ref ref, Optional<Lease.Ref> following);

    /** Whether a power has changed enough to be reported before the heartbeat. */
    abstract boolean hasPowerChanged();

    void receive(Message message) {
        if (message instanceof Lease next) {
            boolean changed = lease.filter(last -> last.terms().equals(next.terms())
                            && last.ref().epoch() == next.ref().epoch())
                    .isEmpty();
            reportedAt = changed ? NetworkTime.LONG_AGO : reportedAt;
            lease = Optional.of(next);
            leasedAt = PeriodicLoop.now();
        } else if (message instanceof Presence presence && presence.online()) {
            reportedAt = NetworkTime.LONG_AGO;
            inventorySentAt = NetworkTime.LONG_AGO;
        }
    }

    void step(NetworkTime now) {
        lease = lease.filter(held -> !now.isAtLeastAfter(held.terms().validity(), leasedAt));
        if (!client.isUp()) {
            reportedAt = NetworkTime.LONG_AGO;
            return;
        }
        Duration heartbeat = lease.map(held -> held.terms().heartbeat()).orElse(HEARTBEAT_WITHOUT_LEASE);
        if (now.isAtLeastAfter(hasPowerChanged() ? heartbeat.dividedBy(10) : heartbeat, reportedAt)) {
            reportNow();
        }
        if (now.isAtLeastAfter(INVENTORY_EVERY, inventorySentAt)) {
            inventorySentAt = now;
            client.send(inventory(cpu, boot));
        }
    }

    final void reportNow() {
        reportedAt = PeriodicLoop.now();
        client.send(report(new Report.Ref(boot, ++seq), lease.map(Lease::ref)));
    }

    final Set<Id> shed() {
        return lease.map(held -> held.terms().shed()).orElse(Set.of());
    }

    final boolean isLeasedSince(NetworkTime time) {
        return client.isUp() && time.isBefore(leasedAt);
    }

    /** Of a CPU that runs by a file of its own. */
    static Inventory inventory(Id cpu, Id boot) {
        var limits = new Inventory.Limits(230, 50, OptionalDouble.empty());
        return new Inventory(
                ScriptedVillage.MICROGRID,
                cpu,
                boot,
                List.of(),
                Optional.of(new Inventory.InForce(0, limits)),
                Optional.empty());
    }

    static Readings readings(double watts, double volts) {
        return Readings.builder()
                .with(Quantity.POWER_W, Math.round(watts * 10) / 10.0)
                .with(Quantity.REACTIVE_VAR, Math.round(watts * 2) / 10.0)
                .with(Quantity.VOLTAGE_V, volts)
                .with(Quantity.CURRENT_A, Math.round(watts / 2.3) / 100.0)
                .with(Quantity.POWER_FACTOR, 0.98)
                .with(Quantity.FREQUENCY_HZ, 50.01)
                .build();
    }
}
