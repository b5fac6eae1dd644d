package org.jonaki.agent.config;

import org.jonaki.protocol.Id;

/**
 * The relay of one load category.
 *
 * @param pin in Broadcom numbering
 * @param activeLow true if the load is on while the pin is low
 */
public record Relay(Id category, int pin, boolean activeLow) {}
