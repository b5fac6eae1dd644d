package org.jonaki.billing.rating;

import java.time.LocalDate;
import java.util.Optional;
import org.jonaki.protocol.Id;

/** From this day until its next assignment, a meter's energy is billed to this account on this tariff. */
public record MeterAssignment(LocalDate from, Id account, Optional<Id> tariff) {}
