/**
 * Reads the files that people write, however their editor saved them, and says where and why one is wrong. The
 * agent and the controller share it. Internal.
 */
@NullMarked
package org.jonaki.input;

import org.jspecify.annotations.NullMarked;
