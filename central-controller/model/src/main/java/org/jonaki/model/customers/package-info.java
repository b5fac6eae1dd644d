/** The list of customers that an operator brings from a spreadsheet. Internal. */
@NullMarked
package org.jonaki.model.customers;

import org.jspecify.annotations.NullMarked;
