package org.understudy.engine.internal.polynomial;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A product of Legendre polynomials of single features.
 *
 * @param degrees by feature, for those that take part
 */
record Term(Map<Integer, Integer> degrees) {
    static final Term ONE = new Term(Map.of());

    Term {
        degrees = Collections.unmodifiableMap(new TreeMap<>(degrees));
    }

    Term raised(int feature, int by) {
        Map<Integer, Integer> raised = new TreeMap<>(degrees);
        raised.merge(feature, by, Integer::sum);
        return new Term(raised);
    }

    int degree() {
        return degrees.values().stream().mapToInt(Integer::intValue).sum();
    }

    /** Feature and degree, pair after pair. */
    int[] pairs() {
        return degrees.entrySet().stream()
                .flatMapToInt(entry -> IntStream.of(entry.getKey(), entry.getValue()))
                .toArray();
    }
}
