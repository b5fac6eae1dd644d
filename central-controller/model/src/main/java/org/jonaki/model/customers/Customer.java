package org.jonaki.model.customers;

import java.math.BigDecimal;
import java.util.Optional;
import org.jonaki.protocol.Id;

/**
 * One row of a customer file.
 *
 * @param place the file and line, for messages
 * @param credit what the customer had in hand before these books began; below zero for a debt
 */
public record Customer(String place, Id cpu, String name, Optional<Id> tariff, Optional<BigDecimal> credit) {}
