package org.understudy.engine.training;

/** With the data, these decide the model: the same data and settings give the same one, unless training is stopped. */
public record TrainingSettings(Method method, long seed) {}
