package org.understudy.service.observation;

/**
 * Published once a commit, inside the storing transaction, so that what a listener writes commits with the
 * observations. The study's other writers wait meanwhile, and the thread may not be a request's.
 */
public record ObservationsAdded(long studyId) {}
