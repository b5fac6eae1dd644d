package org.jonaki.protocol;

/**
 * Something at a CPU that needs a person. It stands for as long as its cause does.
 *
 * @param code what is wrong; docs/agent.md lists the codes, and later versions may add more
 * @param subject the category, device or part that it is wrong with
 */
public record Alarm(Id code, Id subject) implements Comparable<Alarm> {
    @Override
    public int compareTo(Alarm other) {
        return code.equals(other.code) ? subject.compareTo(other.subject) : code.compareTo(other.code);
    }

    @Override
    public String toString() {
        return code + " (" + subject + ")";
    }
}
