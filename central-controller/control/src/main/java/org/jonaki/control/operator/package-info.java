/** What people ask of the controller, and the overrides and lock-outs that come of it. Internal. */
@NullMarked
package org.jonaki.control.operator;

import org.jspecify.annotations.NullMarked;
