package org.jonaki.billing.rating;

import java.time.LocalDate;
import java.util.Optional;
import org.jonaki.protocol.Id;

/** From this day on, until the meter's next tenure, its energy is billed to this account by this tariff. */
public record MeterAssignment(LocalDate from, Id account, Optional<Id> tariff) {}
