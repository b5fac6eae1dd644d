package org.jonaki.server.api;

import java.util.concurrent.CompletableFuture;
import org.jonaki.control.operator.OperatorRequest;
import org.jonaki.control.snapshot.ControlSnapshot;

/** All that the API and the console can do with the control loop. No call blocks. */
public interface ControlAccess {
    ControlSnapshot snapshot();

    /** It is completed on the control thread, so whatever follows must run on another. */
    CompletableFuture<ControlSnapshot> nextSnapshot();

    CompletableFuture<CommandReply> submit(OperatorRequest request);
}
