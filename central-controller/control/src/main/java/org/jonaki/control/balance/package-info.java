/** The village's power balance as the reports show it, and the limits that keep it. Internal. */
@NullMarked
package org.jonaki.control.balance;

import org.jspecify.annotations.NullMarked;
