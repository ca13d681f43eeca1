package org.understudy.engine.internal.search;

import org.understudy.engine.internal.fit.OutputLink;
import org.understudy.engine.internal.numeric.Statistics;

/** The scale on which an output is modelled, and how the variance of its runs follows their mean. Values are standardised. */
sealed interface Link {
    double output(double latent);

    /** Infinite for a value that it never reaches. */
    double latent(double output);

    double slope(double latent);

    /** The latent variance of a run, up to a factor. */
    double variance(double latent);

    /** One whose runs are too far from normal for a straight line to stand in for their likelihood. */
    sealed interface Discrete extends Link {
        /** Of one run, up to a constant and the dispersion. */
        double logLikelihood(double output, double latent);
    }

    /** For a continuous output: noise grows as the slope does. */
    record Skewed(double skew) implements Link {
        @Override
        public double output(double latent) {
            return OutputLink.apply(skew, latent);
        }

        @Override
        public double latent(double output) {
            return Double.isInfinite(output) || skew * output <= -1
                    ? Math.copySign(Double.POSITIVE_INFINITY, output)
                    : OutputLink.invert(skew, output);
        }

        @Override
        public double slope(double latent) {
            return OutputLink.slope(skew, latent);
        }

        @Override
        public double variance(double latent) {
            return 1;
        }
    }

    /** For counts and other outputs that are often 0: the variance grows as the mean does. */
    record Log(double zero, double unit) implements Discrete {
        @Override
        public double logLikelihood(double output, double latent) {
            return ((output - zero) * latent - (output(latent) - zero)) / unit;
        }

        @Override
        public double output(double latent) {
            return zero + unit * Math.exp(Math.min(latent, 30));
        }

        @Override
        public double latent(double output) {
            return Math.log(Math.max(0, output - zero) / unit);
        }

        @Override
        public double slope(double latent) {
            return unit * Math.exp(Statistics.clamp(latent, -30, 30));
        }

        @Override
        public double variance(double latent) {
            return unit / slope(latent);
        }
    }

    /** For an output with a long tail, whose deviation grows as its mean does: the gamma distribution's quasi-likelihood. */
    record Gamma(Log scale) implements Discrete {

        @Override
        public double logLikelihood(double output, double latent) {
            return -(output - scale.zero) / scale.slope(latent) - latent;
        }

        @Override
        public double output(double latent) {
            return scale.output(latent);
        }

        @Override
        public double latent(double output) {
            return scale.latent(output);
        }

        @Override
        public double slope(double latent) {
            return scale.slope(latent);
        }

        @Override
        public double variance(double latent) {
            return 1;
        }
    }

    /** For a yes/no result, whose variance is known in full. The latent value is half the log odds, to suit the priors. */
    record Logit(double no, double yes) implements Discrete {
        @Override
        public double logLikelihood(double output, double latent) {
            double share = (output - no) / (yes - no);
            return share * Math.log(chance(latent)) + (1 - share) * Math.log(chance(-latent));
        }

        @Override
        public double output(double latent) {
            return no + (yes - no) * chance(latent);
        }

        @Override
        public double latent(double output) {
            double chance = Statistics.clamp((output - no) / (yes - no), 0, 1);
            return Math.log(chance / (1 - chance)) / 2;
        }

        @Override
        public double slope(double latent) {
            return 2 * (yes - no) * chance(latent) * chance(-latent);
        }

        @Override
        public double variance(double latent) {
            return 1 / (4 * chance(latent) * chance(-latent));
        }

        private static double chance(double latent) {
            return 1 / (1 + Math.exp(-2 * Statistics.clamp(latent, -15, 15)));
        }
    }
}
