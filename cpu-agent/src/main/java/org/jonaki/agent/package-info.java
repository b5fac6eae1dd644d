/**
 * The program on each Consumer-Producer Unit: {@code AgentSupervisor} starts it, and {@code AgentCycle} joins its
 * devices, relays and link to the logic in {@code control}. Internal.
 */
@NullMarked
package org.jonaki.agent;

import org.jspecify.annotations.NullMarked;
