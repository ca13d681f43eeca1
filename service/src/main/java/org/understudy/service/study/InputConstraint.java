package org.understudy.service.study;

import java.util.List;

/** Limits on a weighted sum of inputs. A limit that was not given is infinite. */
public record InputConstraint(List<Term> terms, double min, double max) {
    private static final double ROUNDING = 1e-9;

    public record Term(int input, double weight) {}

    public InputConstraint {
        terms = List.copyOf(terms);
    }

    public double sum(double[] point) {
        double sum = 0;
        for (Term term : terms) {
            sum += term.weight() * point[term.input()];
        }
        return sum;
    }

    /** Forgives rounding, so that 0.1 + 0.2 is at most 0.3. */
    public boolean allows(double[] point) {
        double slack = 0;
        for (Term term : terms) {
            slack += ROUNDING * Math.abs(term.weight() * point[term.input()]);
        }
        double sum = sum(point);
        return sum >= min - slack && sum <= max + slack;
    }
}
