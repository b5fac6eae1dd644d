package org.jonaki.agent.control;

import java.time.Duration;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.Alarm;
import org.jonaki.protocol.Id;

/** What an agent raises alarms for, and how long each must last first. docs/agent.md says what to do about them. */
public enum AgentAlarm {
    RELAY_STUCK(2),
    POWER_WITH_RELAYS_OPEN(10),
    CONTACTOR_STUCK(3),
    LOCKED_OUT(0),
    CANNOT_REJOIN(0),
    DEVICE_SILENT(12),
    IMPLAUSIBLE_READING(2),
    METER_REVERSED(60),
    LIMIT_IGNORED(60),
    STORE_FAILING(0),
    MOCK_PINS(0),
    STAGE_FAILED(0);

    private final int onDelayS;

    AgentAlarm(int onDelayS) {
        this.onDelayS = onDelayS;
    }

    public Alarm about(Id subject) {
        return new Alarm(new Id(Spelling.word(this)), subject);
    }

    Duration onDelay() {
        return Duration.ofSeconds(onDelayS);
    }
}
