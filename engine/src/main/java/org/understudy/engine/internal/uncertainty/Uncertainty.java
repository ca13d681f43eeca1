package org.understudy.engine.internal.uncertainty;

import org.understudy.engine.internal.noise.NoiseModel;
import org.understudy.engine.internal.noise.RunDistribution;

/** All that turns a mean into an interval, and how often such intervals held. */
public record Uncertainty(
        NoiseModel noise, RunDistribution runs, ErrorModel error, Support support, Coverage coverage) {}
