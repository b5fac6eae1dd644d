package org.jonaki.agent.config;

/**
 * A pin that reads a contact. It is pulled to its off level, so that a broken wire reads as off.
 *
 * @param activeLow true if it is on while the pin is low
 */
public record InputPin(int pin, boolean activeLow) {}
