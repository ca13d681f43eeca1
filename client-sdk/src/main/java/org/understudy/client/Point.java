package org.understudy.client;

import java.util.AbstractMap;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** The value of each input by name, readable without casts. An unmodifiable map, so every query takes it. */
public final class Point extends AbstractMap<String, Object> {
    private final Map<String, Object> values;

    private Point(Map<String, ?> values) {
        this.values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    }

    /** A copy of these values, as in {@code Point.of(study.best().getInputs())}. */
    public static Point of(Map<String, ?> values) {
        return new Point(values);
    }

    public double real(String input) {
        Object value = value(input);
        if (!(value instanceof Number)) {
            throw new IllegalArgumentException("\"" + input + "\" is \"" + value + "\". Read it with level().");
        }
        return ((Number) value).doubleValue();
    }

    public int integer(String input) {
        double value = real(input);
        if (value != (int) value) {
            throw new IllegalArgumentException(
                    "\"" + input + "\" is " + value + ", which no int can hold. Read it with real().");
        }
        return (int) value;
    }

    public String level(String input) {
        Object value = value(input);
        return value instanceof Enum ? ((Enum<?>) value).name() : value.toString();
    }

    @Override
    public Set<Map.Entry<String, Object>> entrySet() {
        return values.entrySet();
    }

    private Object value(String input) {
        Object value = values.get(input);
        if (value == null) {
            throw new IllegalArgumentException(
                    "There is no input \"" + input + "\". Use one of: " + String.join(", ", values.keySet()) + ".");
        }
        return value;
    }
}
