package org.jonaki.server;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jonaki.control.StateCheckpoint;
import org.jonaki.control.state.PersistedState;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.server.audit.AuditTrail;
import org.jonaki.server.store.PersistedStateFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes the controller's state and the audit trail, off the control thread. An operator is answered only after that has
 * been tried, so that the answer can say whether a lock-out will outlast a restart.
 */
final class StateWriter {
    private static final Logger LOG = LoggerFactory.getLogger(StateWriter.class);
    private static final int MAX_QUEUED = 10_000;

    private final PersistedStateFile file;
    private final AuditTrail audit;
    private final Queue<AuditTrail.Event> auditEntries = new ArrayBlockingQueue<>(MAX_QUEUED);
    private final Queue<Consumer<Boolean>> waiting = new ConcurrentLinkedQueue<>();
    private PersistedState.SafetyState stored;
    private boolean failing;

    StateWriter(PersistedStateFile file, AuditTrail audit, PersistedState.SafetyState stored) {
        this.file = file;
        this.audit = audit;
        this.stored = stored;
    }

    void enqueue(AuditTrail.Event entry) {
        if (!auditEntries.offer(entry) && entry.byPerson()) {
            LOG.warn("the audit trail has no room for: {}: {}", entry.who(), entry.what());
        }
    }

    /** Tells whether all that has been queued and decided so far could be stored. */
    void whenStored(Consumer<Boolean> listener) {
        waiting.add(listener);
    }

    /** {@code always} has it write the state even if its safety part is unchanged. */
    synchronized void write(Supplier<StateCheckpoint> latest, boolean always, Instant time, NetworkTime now) {
        // In this order, so that the state holds all that the listeners wait for.
        List<Consumer<Boolean>> listeners = List.copyOf(waiting);
        List<AuditTrail.Event> batch = List.copyOf(auditEntries);
        StateCheckpoint state = latest.get();
        PersistedState.SafetyState safety = state.safety();
        try {
            if (always || !listeners.isEmpty() || !safety.equals(stored)) {
                file.save(state.persistedState(), time, now);
                stored = safety;
            }
            if (!batch.isEmpty()) {
                audit.record(batch);
                batch.forEach(entry -> auditEntries.remove());
            }
            failing = false;
        } catch (IOException | RuntimeException e) {
            if (!failing) {
                LOG.warn(
                        "cannot store lock-outs, overrides and the audit trail, and will go on trying: {}",
                        e.getMessage());
            }
            failing = true;
        }
        listeners.forEach(listener -> waiting.remove().accept(!failing));
    }
}
