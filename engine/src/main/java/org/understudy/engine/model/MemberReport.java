package org.understudy.engine.model;

/** One candidate that was tried. */
public final class MemberReport {
    private final String family;
    private final String description;
    private final double weight;
    private final double rmse;

    MemberReport(String family, String description, double weight, double rmse) {
        this.family = family;
        this.description = description;
        this.weight = weight;
        this.rmse = rmse;
    }

    public String family() {
        return family;
    }

    public String description() {
        return description;
    }

    /** Its share of the prediction; 0 if it was left out. */
    public double weight() {
        return weight;
    }

    /** Its own cross-validated error. */
    public double rmse() {
        return rmse;
    }
}
