package org.jonaki.control.alarm;

import java.time.Duration;
import org.jonaki.protocol.text.CodedText;

/**
 * Something that is wrong now.
 *
 * @param id the same each time that the same thing is wrong, such as {@code genset-tripped.diesel}
 * @param delay how long it must last to raise an alarm
 */
public record AlarmCondition(String id, Severity severity, CodedText text, Duration delay) {
    /** The least urgent first. */
    public enum Severity {
        INFO,
        WARNING,
        CRITICAL
    }
}
