package org.understudy.service.protocol;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.understudy.service.problem.ApiException;
import org.understudy.service.study.Values;

/** A part of a JSON request with its place. Both standards fix an order of checks, and let clients add fields. */
record Field(String place, @Nullable Object value) {
    private static final int MAX_ITEMS = 10_000; // Bounds the work of one request.

    boolean isPresent() {
        return value != null;
    }

    /** A field of this object; absent if the object is. */
    Field get(String name) {
        String inner = place.isEmpty() ? name : place + "." + name;
        if (value instanceof Map<?, ?> fields) {
            return new Field(inner, fields.get(name));
        }
        if (value == null) {
            return new Field(inner, null);
        }
        throw refuse("Give a JSON object.");
    }

    String text() {
        if (value instanceof String text) {
            return text;
        }
        throw refuse("Give a text in quotes.");
    }

    boolean flag(boolean absent) {
        if (value instanceof Boolean flag) {
            return flag;
        }
        if (value == null) {
            return absent;
        }
        throw refuse("Give true or false.");
    }

    int count() {
        if (value instanceof Number number && number.intValue() >= 0 && number.intValue() == number.doubleValue()) {
            return number.intValue();
        }
        throw refuse("Give a whole number from 0 to " + Integer.MAX_VALUE + ".");
    }

    List<?> list() {
        if (value instanceof List<?> list) {
            return list;
        }
        throw refuse("Give a list.");
    }

    List<Field> items() {
        List<?> list = list();
        if (list.size() > MAX_ITEMS) {
            throw ApiException.badRequest(place + " has " + list.size() + " entries, which no study has room for.");
        }
        return IntStream.range(0, list.size())
                .mapToObj(index -> new Field(place + "[" + index + "]", list.get(index)))
                .toList();
    }

    /** The items of a list that has one for each of the things named. */
    List<Field> items(int size, String each) {
        if (list().size() != size) {
            throw ApiException.badRequest(
                    place + " has " + list().size() + " entries. Give " + size + ": " + each + ".");
        }
        return items();
    }

    double number() {
        return Values.number(value, place);
    }

    ApiException refuse(String remedy) {
        return ApiException.badRequest((place.isEmpty() ? "The body" : place) + " is "
                + (value == null ? "missing" : Values.describe(value)) + ". " + remedy);
    }
}
