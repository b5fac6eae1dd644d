package org.jonaki.model.customers;

import java.math.BigDecimal;
import java.util.Optional;
import org.jonaki.protocol.Id;

/**
 * One row of a customer file.
 *
 * @param location the file and line, for messages
 * @param openingBalance the customer's credit when the account opens; below zero for a debt
 */
public record CustomerFileRow(
        String location, Id cpu, String name, Optional<Id> tariff, Optional<BigDecimal> openingBalance) {}
