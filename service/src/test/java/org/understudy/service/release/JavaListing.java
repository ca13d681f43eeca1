package org.understudy.service.release;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.understudy.client.http.ApiClient;
import org.understudy.client.http.ApiException;
import org.understudy.engine.Internal;

/** The promised types of the client and the engine, with a line for each thing that a program can rely on. */
final class JavaListing {
    private static final List<String> PACKAGES = List.of(
            "org.understudy.client",
            "org.understudy.client.api",
            "org.understudy.client.model",
            "org.understudy.engine.model",
            "org.understudy.engine.space");

    private JavaListing() {}

    static Set<String> lines() throws IOException {
        // Of ApiClient only the name is promised: programs pass it on, and its methods are the generator's.
        Set<String> lines = new TreeSet<>(Set.of(name(ApiClient.class)));
        lines.addAll(of(ApiException.class));
        for (String packageName : PACKAGES) {
            for (Class<?> type : Surface.classes(packageName, "/*.class")) {
                if (isPromised(type)) {
                    lines.addAll(of(type));
                }
            }
        }
        return lines;
    }

    static Set<String> of(Class<?> type) {
        String owner = name(type);
        Set<String> lines = new TreeSet<>(Set.of(owner));
        for (Class<?> parent = type.getSuperclass(); parent != null; parent = parent.getSuperclass()) {
            if (parent != Object.class) {
                lines.add(owner + " extends " + name(parent));
            }
        }
        for (Type parent : type.getGenericInterfaces()) {
            lines.add(owner + " implements " + name(parent));
        }
        if (type.isInterface()) {
            lines.add(owner + " is an interface");
        } else if (!Modifier.isFinal(type.getModifiers()) && type.getConstructors().length > 0) {
            lines.add(owner + " can be extended");
        }
        for (Field field : type.getFields()) {
            lines.add(owner + "#" + field.getName() + (field.isEnumConstant() ? "" : ": " + name(field.getType())));
        }
        for (Constructor<?> constructor : type.getConstructors()) {
            if (isPromised(constructor)) {
                lines.add(owner + "#" + signature("new", constructor));
            }
        }
        for (Method method : type.getMethods()) {
            String signature = signature(method.getName(), method) + ": " + name(method.getGenericReturnType());
            if (Modifier.isAbstract(method.getModifiers())) {
                lines.add(owner + Surface.REQUIRES + signature);
            }
            if (isPromised(method)) {
                lines.add(owner + "#" + signature + (Modifier.isStatic(method.getModifiers()) ? " static" : ""));
            }
        }
        return lines;
    }

    private static boolean isPromised(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && !type.isAnnotationPresent(Internal.class)
                && (type.getEnclosingClass() == null || isPromised(type.getEnclosingClass()));
    }

    private static boolean isPromised(Executable member) {
        return member.getDeclaringClass().getName().startsWith("org.understudy.")
                && !member.isSynthetic()
                && !member.isAnnotationPresent(Internal.class)
                && !Set.of("equals", "hashCode", "toString").contains(member.getName());
    }

    private static String signature(String name, Executable member) {
        List<Class<?>> checked = Arrays.stream(member.getExceptionTypes())
                .filter(thrown -> !RuntimeException.class.isAssignableFrom(thrown))
                .toList();
        return name + "(" + names(Arrays.asList(member.getGenericParameterTypes())) + ")"
                + (checked.isEmpty() ? "" : " throws " + names(checked));
    }

    private static String names(List<? extends Type> types) {
        return types.stream().map(JavaListing::name).collect(Collectors.joining(", "));
    }

    private static String name(Type type) {
        return type.getTypeName().replaceAll("org\\.understudy\\.|java\\.(lang|util)\\.", "");
    }
}
