package org.understudy.engine.model;

/**
 * One candidate that was tried.
 *
 * @param weight its share of the prediction; 0 if it was left out
 * @param rmse its own cross-validated error
 */
public record MemberReport(String family, String description, double weight, double rmse) {}
