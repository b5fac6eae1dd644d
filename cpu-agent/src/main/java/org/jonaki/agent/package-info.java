/** The program on each Consumer-Producer Unit: it wires devices, relays and the link to one pure step. Internal. */
@NullMarked
package org.jonaki.agent;

import org.jspecify.annotations.NullMarked;
