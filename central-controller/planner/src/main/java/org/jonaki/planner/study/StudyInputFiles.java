package org.jonaki.planner.study;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jonaki.input.BadInputException;
import org.jonaki.input.YamlField;

/** The files that a study names, each read once however many cases use it. Not thread-safe. */
public final class StudyInputFiles {
    private final Path study;
    private final Map<List<Object>, Object> contents = new HashMap<>();
    private final Set<Path> files = new LinkedHashSet<>();

    public StudyInputFiles(Path study) {
        this.study = study;
        files.add(study);
    }

    /**
     * An error in the other file is given with the line that led to it.
     *
     * @param options whatever else decides what is read, such as a time zone
     */
    public <T> T read(YamlField field, Class<T> kind, Object options, Function<Path, T> reader) {
        Path file = field.as(text -> study.resolveSibling(text.replace('\\', '/')));
        files.add(file);
        try {
            return kind.cast(contents.computeIfAbsent(List.of(file, kind, options), key -> reader.apply(file)));
        } catch (BadInputException e) {
            throw field.problem("cannot be used: " + e.getMessage());
        }
    }

    public List<Path> files() {
        return List.copyOf(files);
    }
}
