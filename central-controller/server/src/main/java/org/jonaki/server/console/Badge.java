package org.jonaki.server.console;

/** A state in a few words, with a colour and an icon. */
public record Badge(Tone tone, String text) {}
