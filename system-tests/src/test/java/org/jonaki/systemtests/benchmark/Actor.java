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

/** What every scripted CPU does as an agent would: it follows leases, reports, and tells its inventory. */
abstract class Actor {
    private static final Duration WITHOUT_A_LEASE = Duration.ofSeconds(2);
    private static final Duration INVENTORY_EVERY = Duration.ofMinutes(2);

    final Id cpu;
    final Wire wire;
    private final Id boot = new Id(HexFormat.of().toHexDigits(new SecureRandom().nextLong()));
    private Optional<Lease> lease = Optional.empty();
    private NetworkTime leased = NetworkTime.LONG_AGO;
    private NetworkTime reported = NetworkTime.LONG_AGO;
    private NetworkTime inventoried = NetworkTime.LONG_AGO;
    private long seq;

    Actor(Id cpu, EventLoop loop, int port, TlsCredential credential) {
        this.cpu = cpu;
        wire = new Wire(loop, port, ClientIdentity.agent(Crowd.MICROGRID, cpu), credential, this::hear);
    }

    abstract Report report(Report.Ref ref, Optional<Lease.Ref> following);

    /** Whether a power has moved enough to be told before the heartbeat. */
    abstract boolean hasMoved();

    void hear(Message message) {
        if (message instanceof Lease next) {
            boolean news = lease.filter(last -> last.terms().equals(next.terms())
                            && last.ref().epoch() == next.ref().epoch())
                    .isEmpty();
            reported = news ? NetworkTime.LONG_AGO : reported;
            lease = Optional.of(next);
            leased = PeriodicLoop.now();
        } else if (message instanceof Presence presence && presence.online()) {
            reported = NetworkTime.LONG_AGO;
            inventoried = NetworkTime.LONG_AGO;
        }
    }

    void step(NetworkTime now) {
        lease = lease.filter(held -> !now.isAtLeastAfter(held.terms().validity(), leased));
        if (!wire.isUp()) {
            reported = NetworkTime.LONG_AGO;
            return;
        }
        Duration heartbeat = lease.map(held -> held.terms().heartbeat()).orElse(WITHOUT_A_LEASE);
        if (now.isAtLeastAfter(hasMoved() ? heartbeat.dividedBy(10) : heartbeat, reported)) {
            reportNow();
        }
        if (now.isAtLeastAfter(INVENTORY_EVERY, inventoried)) {
            inventoried = now;
            wire.send(inventory(cpu, boot));
        }
    }

    final void reportNow() {
        reported = PeriodicLoop.now();
        wire.send(report(new Report.Ref(boot, ++seq), lease.map(Lease::ref)));
    }

    final Set<Id> shed() {
        return lease.map(held -> held.terms().shed()).orElse(Set.of());
    }

    final boolean isLeasedSince(NetworkTime time) {
        return wire.isUp() && time.isBefore(leased);
    }

    /** Of a CPU that runs by a file of its own. */
    static Inventory inventory(Id cpu, Id boot) {
        var limits = new Inventory.Limits(230, 50, OptionalDouble.empty());
        return new Inventory(
                Crowd.MICROGRID, cpu, boot, List.of(), Optional.of(new Inventory.InForce(0, limits)), Optional.empty());
    }

    static Readings at(double watts, double volts) {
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
