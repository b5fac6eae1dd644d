package org.jonaki.server;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jonaki.control.ControlState;
import org.jonaki.control.Notebook;
import org.jonaki.protocol.time.Moment;
import org.jonaki.server.store.AuditTrail;
import org.jonaki.server.store.NotebookFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes the notebook and the audit trail, off the control thread. An operator is answered only once that has been
 * tried, so that a lock-out which is said to be stored is.
 */
final class Archive {
    private static final Logger LOG = LoggerFactory.getLogger(Archive.class);
    private static final int MOST_WAITING = 10_000;

    private final NotebookFile file;
    private final AuditTrail audit;
    private final Queue<AuditTrail.Deed> deeds = new ArrayBlockingQueue<>(MOST_WAITING);
    private final Queue<Consumer<Boolean>> waiting = new ConcurrentLinkedQueue<>();
    private Notebook.Vitals kept;
    private boolean failing;

    Archive(NotebookFile file, AuditTrail audit, Notebook.Vitals kept) {
        this.file = file;
        this.audit = audit;
        this.kept = kept;
    }

    void note(AuditTrail.Deed deed) {
        if (!deeds.offer(deed) && deed.person()) {
            LOG.warn("the audit trail has no room for: {}: {}", deed.who(), deed.what());
        }
    }

    /** Tells whether all that has been noted and decided so far could be stored. */
    void whenStored(Consumer<Boolean> listener) {
        waiting.add(listener);
    }

    /** {@code always} has it write the notebook even if nothing vital has changed. */
    synchronized void keep(Supplier<ControlState> latest, boolean always, Instant time, Moment now) {
        // In this order, so that the state holds all that the listeners wait for.
        List<Consumer<Boolean>> listeners = List.copyOf(waiting);
        List<AuditTrail.Deed> batch = List.copyOf(deeds);
        ControlState state = latest.get();
        Notebook.Vitals vitals = state.vitals();
        try {
            if (always || !listeners.isEmpty() || !vitals.equals(kept)) {
                file.save(state.notebook(now), time, now);
                kept = vitals;
            }
            if (!batch.isEmpty()) {
                audit.record(batch);
                batch.forEach(deed -> deeds.remove());
            }
            failing = false;
        } catch (IOException e) {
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
