package org.jonaki.protocol;

/** The controller's word that it has a CPU's meter intervals on disk, up to and with this number. */
public record Receipt(Id microgrid, Id cpu, Id series, long through) implements Message {}
