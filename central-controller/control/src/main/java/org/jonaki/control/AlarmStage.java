package org.jonaki.control;

import java.time.Duration;
import java.util.List;
import org.jonaki.control.alarm.AlarmCondition;
import org.jonaki.control.alarm.AlarmList;
import org.jonaki.control.state.PersistedState;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.text.CodedText;

/** Raises and clears the alarms. */
final class AlarmStage {
    private AlarmList list;

    AlarmStage(PersistedState persisted) {
        list = AlarmList.of(persisted.safety().alarms());
    }

    void update(CycleInputs inputs, Stages stages) {
        AuthorityStage authority = stages.authority();
        List<AlarmCondition> conditions = new AlarmRules(stages.snapshot().latest(), inputs.balance(), list)
                .find(authority.hasRival(inputs.now()));
        conditions.addAll(stageFailures(stages));
        list = list.update(conditions, authority.isInCommand(), inputs.time(), inputs.now());
    }

    void raiseStageFailures(CycleInputs inputs, Stages stages) {
        list = list.update(stageFailures(stages), false, inputs.time(), inputs.now());
    }

    void acknowledge(String alarm, String who) {
        list = list.acknowledge(alarm, who);
    }

    AlarmList list() {
        return list;
    }

    private static List<AlarmCondition> stageFailures(Stages stages) {
        return stages.outbox().failures.keySet().stream()
                .map(Spelling::word)
                .map(stage -> new AlarmCondition(
                        "stage-failed." + stage,
                        AlarmCondition.Severity.CRITICAL,
                        CodedText.of("alarm.stage-failed", stage),
                        Duration.ZERO))
                .toList();
    }
}
