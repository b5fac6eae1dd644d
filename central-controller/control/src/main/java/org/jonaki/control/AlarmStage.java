package org.jonaki.control;

import org.jonaki.control.alarm.AlarmList;
import org.jonaki.control.state.PersistedState;

/** Raises and clears the alarms. */
final class AlarmStage {
    final AlarmList list;

    AlarmStage(PersistedState persisted) {
        list = new AlarmList(persisted.safety().alarms());
    }

    void update(CycleInputs inputs, Stages stages) {
        list.update(new AlarmRules(inputs, stages).all(), stages.authority.isInCommand(), inputs.time(), inputs.now());
    }

    void raiseStageFailures(CycleInputs inputs, Stages stages) {
        list.update(new AlarmRules(inputs, stages).stageFailures(), false, inputs.time(), inputs.now());
    }
}
