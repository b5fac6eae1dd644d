package org.jonaki.systemtests.surface;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Lists the public signatures of some types, and of every Jonaki type that those signatures name. */
final class JavaSurface {
    private static final Pattern JONAKI_TYPE = Pattern.compile("org\\.jonaki\\.[\\w.$]*\\w");

    private final SortedSet<String> lines = new TreeSet<>();
    private final Set<Class<?>> listed = new HashSet<>();
    private final Deque<Class<?>> unlisted = new ArrayDeque<>();

    private JavaSurface() {}

    /** @param methods public methods of classes that are otherwise internal */
    static SortedSet<String> of(Collection<Class<?>> types, Collection<Method> methods) {
        var surface = new JavaSurface();
        surface.unlisted.addAll(types);
        methods.forEach(method -> surface.add(method.getDeclaringClass(), signature(method)));
        while (!surface.unlisted.isEmpty()) {
            Class<?> type = surface.unlisted.pop();
            if (Modifier.isPublic(type.getModifiers()) && surface.listed.add(type)) {
                surface.list(type);
            }
        }
        return surface.lines;
    }

    private void list(Class<?> type) {
        add(type, "is " + kind(type));
        supertypes(type).forEach(supertype -> add(type, "is a " + supertype.getTypeName()));
        for (Constructor<?> constructor : type.getConstructors()) {
            add(type, "new" + parameters(constructor));
        }
        for (Field field : type.getFields()) {
            add(
                    type,
                    prefix(field) + field.getName() + ": "
                            + field.getGenericType().getTypeName());
        }
        List<Method> methods =
                Stream.of(type.getMethods()).filter(JavaSurface::isJonakis).toList();
        methods.forEach(method -> add(type, signature(method)));
        if (type.isInterface() && !type.isSealed()) {
            // One line for them all, since a new abstract method breaks every implementation.
            add(
                    type,
                    methods.stream()
                            .filter(method -> Modifier.isAbstract(method.getModifiers()))
                            .map(Method::getName)
                            .sorted()
                            .collect(joining(", ", "is implemented by [", "]")));
        }
        unlisted.addAll(List.of(type.getClasses()).stream()
                .filter(JavaSurface::isJonakis)
                .toList());
        if (type.isSealed()) {
            unlisted.addAll(List.of(type.getPermittedSubclasses()));
        }
    }

    private void add(Class<?> type, String fact) {
        lines.add((type.getName() + " " + fact).replaceAll("org\\.jonaki\\.|java\\.(lang|util|time)\\.(?=[A-Z])", ""));
        JONAKI_TYPE
                .matcher(fact)
                .results()
                .map(MatchResult::group)
                .map(JavaSurface::load)
                .forEach(unlisted::add);
    }

    private static Stream<Type> supertypes(Class<?> type) {
        Stream<Class<?>> direct =
                Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()));
        return direct.filter(supertype ->
                        !List.of(Object.class, Record.class, Enum.class).contains(supertype))
                .flatMap(supertype -> Stream.concat(Stream.of(supertype), supertypes(supertype)));
    }

    private static String kind(Class<?> type) {
        if (type.isInterface()) {
            return type.isAnnotation() ? "annotation" : "interface";
        }
        return type.isRecord() ? "record" : type.isEnum() ? "enum" : "class";
    }

    private static String signature(Method method) {
        return prefix(method) + method.getName() + parameters(method) + ": "
                + method.getGenericReturnType().getTypeName();
    }

    private static String parameters(Executable executable) {
        return Stream.of(executable.getGenericParameterTypes())
                        .map(Type::getTypeName)
                        .collect(joining(", ", "(", executable.isVarArgs() ? " as varargs)" : ")"))
                + Stream.of(executable.getExceptionTypes())
                        .map(exception -> " throws " + exception.getName())
                        .collect(joining());
    }

    private static String prefix(Member member) {
        return Modifier.isStatic(member.getModifiers()) ? "static " : "";
    }

    private static boolean isJonakis(Method method) {
        return isJonakis(method.getDeclaringClass())
                && !method.isSynthetic()
                && !List.of("equals", "hashCode", "toString").contains(method.getName());
    }

    private static boolean isJonakis(Class<?> type) {
        return type.getName().startsWith("org.jonaki.");
    }

    private static Class<?> load(String name) {
        try {
            return Class.forName(name);
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }
}
