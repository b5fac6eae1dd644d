package org.jonaki.planner;

import org.jonaki.input.YamlSection;
import org.jonaki.planner.business.AdoptionStudy;
import org.jonaki.planner.business.PaybackStudy;
import org.jonaki.planner.business.ReturnsStudy;
import org.jonaki.planner.contract.ContractStudy;
import org.jonaki.planner.monthly.MixStudy;
import org.jonaki.planner.monthly.MonthlyStudy;
import org.jonaki.planner.monthly.TiltStudy;
import org.jonaki.planner.network.ChpStudy;
import org.jonaki.planner.network.LoadFlowStudy;
import org.jonaki.planner.network.TieLineStudy;
import org.jonaki.planner.sizing.SizingStudy;
import org.jonaki.planner.study.StudyCalculation;
import org.jonaki.planner.study.StudyInputFiles;

/** The values of a study file's key {@code study}. */
enum StudyKind {
    SIZING,
    TILT,
    MONTHLY,
    MIX,
    CONTRACT,
    TIE_LINE,
    LOAD_FLOW,
    CHP,
    PAYBACK,
    RETURNS,
    ADOPTION;

    StudyCalculation read(YamlSection study, StudyInputFiles inputFiles) {
        return switch (this) {
            case SIZING -> new SizingStudy(study, inputFiles);
            case TILT -> new TiltStudy(study, inputFiles);
            case MONTHLY -> new MonthlyStudy(study);
            case MIX -> new MixStudy(study);
            case CONTRACT -> new ContractStudy(study);
            case TIE_LINE -> new TieLineStudy(study);
            case LOAD_FLOW -> new LoadFlowStudy(study, inputFiles);
            case CHP -> new ChpStudy(study, inputFiles);
            case PAYBACK -> new PaybackStudy(study);
            case RETURNS -> new ReturnsStudy(study);
            case ADOPTION -> new AdoptionStudy(study);
        };
    }
}
