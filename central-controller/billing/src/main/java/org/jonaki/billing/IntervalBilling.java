package org.jonaki.billing;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jonaki.protocol.Credit;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Intervals;
import org.jonaki.protocol.Receipt;

/** What the control loop needs of billing: it hands over meter intervals, and asks who is short of credit. */
public interface IntervalBilling {
    /** Returns once all are on disk, with a receipt for each batch. An interval that is already stored is left as it is. */
    List<Receipt> add(List<Intervals> batches, Instant now) throws IOException;

    /** Finds out who has run out of credit. May wait on the disk. */
    default void reviewCredit(Instant now) throws IOException {}

    /** By CPU, for the customers who are short of credit. Never blocks. */
    default Map<Id, Credit> credits() {
        return Map.of();
    }
}
