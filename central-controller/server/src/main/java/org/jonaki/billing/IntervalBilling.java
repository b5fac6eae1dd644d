package org.jonaki.billing;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jonaki.protocol.Credit;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Intervals;
import org.jonaki.protocol.Receipt;

/** The meter intervals of all CPUs, and what follows from them. */
public interface IntervalBilling {
    /** Returns once they are all on the medium, with a receipt for each batch. One that is there already stays as it is. */
    List<Receipt> add(List<Intervals> batches, Instant now) throws IOException;

    /** Looks at who has run out of credit. It may wait on the disk. */
    default void reviewCredit(Instant now) throws IOException {}

    /** Of the CPUs whose customers are short of credit. Never waits. */
    default Map<Id, Credit> credits() {
        return Map.of();
    }
}
