package org.jonaki.simulator.device;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jonaki.input.ClasspathFolder;

/** The emulated makes: every class in this package that is marked with {@link Make}. */
final class MakeCatalogue {
    private static final List<Class<?>> EMULATORS = ClasspathFolder.list(Make.class).stream()
            .filter(file -> file.matches("\\w+\\.class"))
            .<Class<?>>map(MakeCatalogue::load)
            .filter(type -> type.isAnnotationPresent(Make.class))
            .sorted(Comparator.comparingInt(
                    type -> type.getAnnotation(Make.class).rank()))
            .toList();

    private MakeCatalogue() {}

    /** The makes that fit a simulated source or a meter's wire of this type, with the default first. */
    static List<String> namesFor(Class<?> part) {
        return fitting(part).flatMap(MakeCatalogue::names).toList();
    }

    static Emulator create(String make, Object part) {
        Class<?> emulator = fitting(part.getClass())
                .filter(type -> names(type).anyMatch(make::equals))
                .findFirst()
                .orElseThrow();
        try {
            return (Emulator) emulator.getDeclaredConstructors()[0].newInstance(part);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot make a " + make, e);
        }
    }

    private static Stream<Class<?>> fitting(Class<?> part) {
        return EMULATORS.stream()
                .filter(type -> type.getDeclaredConstructors()[0].getParameterTypes()[0].isAssignableFrom(part));
    }

    private static Stream<String> names(Class<?> emulator) {
        return Stream.of(emulator.getAnnotation(Make.class).names());
    }

    private static Class<?> load(String file) {
        try {
            String name = Make.class.getPackageName() + "." + file.replace(".class", "");
            return Class.forName(name, false, Make.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }
}
