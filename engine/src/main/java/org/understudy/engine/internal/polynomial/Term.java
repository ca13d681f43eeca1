package org.understudy.engine.internal.polynomial;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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
        int sum = 0;
        for (int degree : degrees.values()) {
            sum += degree;
        }
        return sum;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Term term && degrees.equals(term.degrees);
    }

    /** A map's own hash is the same for very many terms. */
    @Override
    public int hashCode() {
        int hash = 0;
        for (Map.Entry<Integer, Integer> factor : degrees.entrySet()) {
            hash = 8191 * hash + factor.getKey() * (Legendre.HIGHEST + 1) + factor.getValue();
        }
        return hash;
    }

    /** Feature and degree, pair after pair. */
    int[] pairs() {
        return degrees.entrySet().stream()
                .flatMapToInt(entry -> IntStream.of(entry.getKey(), entry.getValue()))
                .toArray();
    }
}
