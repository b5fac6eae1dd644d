package org.jonaki.control.billing;

import org.jonaki.protocol.Id;
import java.time.LocalDate;
import java.util.Optional;

/** From this day on, until the meter's next tenure, its energy is billed to this account by this tariff. */
public record Tenure(LocalDate from, Id account, Optional<Id> tariff) {}
