package org.jonaki.protocol;

/** A birth or last-will message. */
public sealed interface Presence extends Message {
    boolean online();

    /** The message that the broker sends on this client's behalf when its connection breaks. */
    Presence will();

    /** The presence of one CPU's agent. */
    record OfCpu(Id microgrid, Id cpu, boolean online) implements Presence {
        @Override
        public Presence will() {
            return new OfCpu(microgrid, cpu, false);
        }
    }

    /** The presence of a microgrid's controller. */
    record OfController(Id microgrid, boolean online) implements Presence {
        @Override
        public Presence will() {
            return new OfController(microgrid, false);
        }
    }
}
