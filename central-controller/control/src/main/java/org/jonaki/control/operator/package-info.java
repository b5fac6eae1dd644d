/** What people ask of the controller, and the overrides and lock-outs that come of it. */
@NullMarked
package org.jonaki.control.operator;

import org.jspecify.annotations.NullMarked;
