package org.jonaki.systemtests.benchmark;

import io.netty.channel.EventLoop;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.trust.TlsCredential;

/** A genset that carries the village, and a battery that can carry a quarter of it. It ignores commands. */
final class ScriptedPowerHouse extends ScriptedCpu {
    static final Id ID = new Id("plant");

    private final DoubleSupplier loadW;
    private State state = State.RUNNING;

    enum State {
        RUNNING,
        TRIPPED,
        /** A blackout, with the genset out of auto: it makes the controller forget the trip and its caution. */
        DARK
    }

    ScriptedPowerHouse(EventLoop loop, int port, TlsCredential credential, DoubleSupplier loadW) {
        super(ID, loop, port, credential);
        this.loadW = loadW;
    }

    void setState(State next) {
        state = next;
        reportNow();
    }

    @Override
    boolean hasPowerChanged() {
        return true;
    }

    @Override
    Report report(Report.Ref ref, Optional<Lease.Ref> following) {
        double watts = loadW.getAsDouble();
        Readings battery = readings(state == State.TRIPPED ? watts : 0, state == State.DARK ? 0 : 230)
                .with(Quantity.SOC, 0.8);
        Report.Source genset = switch (state) {
            case RUNNING -> new Report.Source(new Id("genset"), SourceState.RUNNING, readings(watts, 230));
            case TRIPPED -> new Report.Source(new Id("genset"), SourceState.FAULT, readings(0, 0));
            case DARK -> new Report.Source(new Id("genset"), SourceState.MANUAL, readings(0, 0));
        };
        List<Report.Source> sources =
                List.of(new Report.Source(new Id("battery"), SourceState.RUNNING, battery), genset);
        return new Report(ScriptedVillage.MICROGRID, ID, ref, following, Readings.NONE, sources, Set.of(), Set.of());
    }
}
