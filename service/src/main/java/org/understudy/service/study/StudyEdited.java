package org.understudy.service.study;

/**
 * Published inside the transaction of an edit.
 *
 * @param spaceChanged whether a model of the same observations could now come out differently
 */
public record StudyEdited(long studyId, boolean spaceChanged) {}
