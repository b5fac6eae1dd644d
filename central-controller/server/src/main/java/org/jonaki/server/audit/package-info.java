/** The audit trail: who did what and why, stored as codes with arguments. Internal. */
@NullMarked
package org.jonaki.server.audit;

import org.jspecify.annotations.NullMarked;
