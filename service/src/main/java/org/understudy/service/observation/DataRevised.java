package org.understudy.service.observation;

/**
 * Published inside the transaction that withdraws or restores observations, or edits an input or output. Models of an
 * earlier revision were trained on other data, even if no observation has arrived since.
 */
public record DataRevised(long studyId, long revision) {}
