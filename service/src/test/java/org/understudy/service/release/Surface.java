package org.understudy.service.release;

import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.util.ClassUtils;
import org.understudy.cli.CommandListing;

/** The names that programs depend on, as lines of text that a later release must still have. */
enum Surface {
    JAVA,
    SETTINGS,
    COMMANDS;

    /** Marks a line that is a duty of the user's, such as a method to implement, and not something on offer. */
    static final String REQUIRES = " requires ";

    Path file(Release release) {
        return release.file(name().toLowerCase(Locale.ROOT) + ".txt");
    }

    Set<String> lines() throws IOException {
        return switch (this) {
            case JAVA -> JavaListing.lines();
            case SETTINGS -> settings();
            case COMMANDS -> CommandListing.lines();
        };
    }

    /** What was on offer and is gone, and what is newly required of something that was there. */
    static List<String> breaks(Set<String> released, Set<String> current) {
        Stream<String> gone = released.stream().filter(line -> !line.contains(REQUIRES) && !current.contains(line));
        Stream<String> required = current.stream()
                .filter(line -> line.contains(REQUIRES) && !released.contains(line))
                .filter(line -> released.contains(line.substring(0, line.indexOf(REQUIRES))));
        return Stream.concat(gone.map(line -> "gone: " + line), required.map(line -> "new: " + line))
                .sorted()
                .toList();
    }

    /** Those in a package and below it, none of them initialised. */
    static List<Class<?>> classes(String packageName, String filePattern) throws IOException {
        String folder = packageName.replace('.', '/');
        List<Class<?>> classes = new ArrayList<>();
        for (Resource file :
                new PathMatchingResourcePatternResolver().getResources("classpath*:" + folder + filePattern)) {
            String url = file.getURL().toString();
            String name = url.substring(url.lastIndexOf(folder), url.length() - ".class".length());
            if (!url.contains("/test-classes/") && !name.endsWith("package-info")) {
                classes.add(ClassUtils.resolveClassName(name.replace('/', '.'), null));
            }
        }
        return classes;
    }

    private static Set<String> settings() throws IOException {
        Set<String> lines = new TreeSet<>();
        for (Class<?> type : classes("org.understudy.service", "/**/*.class")) {
            ConfigurationProperties settings = type.getAnnotation(ConfigurationProperties.class);
            if (settings != null) {
                addSetting(settings.value(), type, lines);
            }
        }
        return lines;
    }

    private static void addSetting(String name, Class<?> type, Set<String> lines) {
        if (type.isRecord()) {
            for (RecordComponent part : type.getRecordComponents()) {
                addSetting(name + "." + DataObjectPropertyName.toDashedForm(part.getName()), part.getType(), lines);
            }
        } else if (type.isEnum()) {
            for (Object value : type.getEnumConstants()) {
                lines.add(name + " = " + value.toString().toLowerCase(Locale.ROOT));
            }
        } else {
            boolean whole = ClassUtils.resolvePrimitiveIfNecessary(type) == Integer.class || type == long.class;
            lines.add(name + ": " + (whole ? "integer" : type.getSimpleName()));
        }
    }
}
