package org.understudy.engine.model;

/**
 * Errors on held-out points against their observed means; NaN where the points are too few to say.
 *
 * @param coverage the share inside their 95% interval
 * @param recognised the share predicted within the tolerance
 */
public record Scores(double rmse, double mae, double r2, double coverage, double tolerance, double recognised) {}
