/**
 * Billing, stored in SQLite. {@link org.jonaki.billing.BillingService} stores meter intervals and keeps the ledger equal to
 * the bills. {@link org.jonaki.billing.AccountService} and {@link org.jonaki.billing.Payments} carry out what a cashier
 * does. The arithmetic is in {@code rating}. Internal.
 */
@NullMarked
package org.jonaki.billing;

import org.jspecify.annotations.NullMarked;
