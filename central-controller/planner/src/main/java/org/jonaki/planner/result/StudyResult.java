package org.jonaki.planner.result;

import java.util.List;
import java.util.stream.Stream;

/**
 * What a study found.
 *
 * @param verdict one sentence
 * @param withinLimits whether there is an answer within the study's limits
 * @param figures the few by which cases are compared
 */
public record StudyResult(String verdict, boolean withinLimits, NamedValues figures, List<ResultPart> parts) {

    public StudyResult(String verdict, boolean withinLimits, NamedValues figures, ResultPart... parts) {
        this(verdict, withinLimits, figures, List.of(parts));
    }

    public StudyResult with(List<? extends ResultPart> more) {
        return new StudyResult(
                verdict,
                withinLimits,
                figures,
                Stream.concat(parts.stream(), more.stream()).toList());
    }

    public <T extends ResultPart> List<T> parts(Class<T> kind) {
        return parts.stream().filter(kind::isInstance).map(kind::cast).toList();
    }
}
