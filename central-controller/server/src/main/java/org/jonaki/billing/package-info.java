/**
 * The books, in SQLite: meter intervals, accounts and the ledger. The rules that they follow are in control's
 * billing. Internal.
 */
@NullMarked
package org.jonaki.billing;

import org.jspecify.annotations.NullMarked;
