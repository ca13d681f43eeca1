package org.understudy.engine.internal.curves;

import java.util.Arrays;
import java.util.List;
import org.understudy.engine.internal.fit.Learner;
import org.understudy.engine.internal.fit.LevenbergMarquardt;
import org.understudy.engine.internal.fit.OutputLink;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.fit.Regressor;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.fit.Weights;
import org.understudy.engine.internal.format.BinaryReader;
import org.understudy.engine.internal.format.BinaryWriter;
import org.understudy.engine.internal.numeric.RowBuffers;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.onnx.Tensor;

/** One curve for each input: added up, as costs are, or the worst of them taken, as a bottleneck does. */
public final class Curves implements Regressor {
    public static final String KIND = "curves";

    // Judgements: the corner between two curves is at first a quarter of a deviation wide, and much is unexplained.
    private static final double FIRST_SHARPNESS = 4;
    private static final double FIRST_MISFIT = 0.1;

    // Outside these warps, 1 / x is too nearly straight, or too steep, to be the likely curve.
    private static final double LEAST_WARP = 1;
    private static final double MOST_WARP = 5;

    // Bounds on cost.
    private static final int MOST_FEATURES = 40;
    private static final int MOST_POINTS = 1500;
    private static final int STEPS = 45;
    private static final int UPDATE_STEPS = 4;

    private final CurveForm form;
    private final Weights weights;

    private Curves(CurveForm form, Weights weights) {
        BinaryReader.require(
                weights.values.length == form.weightCount() && weights.decays.length > 0, "its curves do not match");
        this.form = form;
        this.weights = weights;
    }

    /** Whether the features are few enough, and one of them can show a curve. */
    public static boolean suit(Samples samples) {
        return samples.width() <= MOST_FEATURES && samples.curvedFeatures().length > 0;
    }

    public static Learner sum(List<Double> reciprocalWarps) {
        return Learner.of(
                KIND,
                "a sum of one curve per input",
                (samples, seed, progress) -> fit(reciprocalWarps, 0, samples, progress));
    }

    public static Learner bottleneck(List<Double> reciprocalWarps) {
        return Learner.of(
                KIND,
                "a bottleneck among one curve per input",
                (samples, seed, progress) -> fitBottleneck(reciprocalWarps, samples, progress));
    }

    /** A maximum gives a long upper tail, as of waits, and a minimum a long lower one, as of throughput. */
    public static Curves fitBottleneck(List<Double> reciprocalWarps, Samples samples, Progress progress) {
        double mean = Statistics.mean(samples.targets);
        double skewness = Arrays.stream(samples.targets)
                .map(target -> Math.pow(target - mean, 3))
                .sum();
        return fit(reciprocalWarps, Math.copySign(FIRST_SHARPNESS, skewness), samples, progress);
    }

    /** Work that is shared among x units takes 1 / x as long, so that is the first guess of a curve where it makes sense. */
    public static double lowWarp(double reciprocalWarp) {
        return reciprocalWarp > LEAST_WARP && reciprocalWarp < MOST_WARP ? reciprocalWarp : CurveForm.USUAL_WARP;
    }

    private static Curves fit(List<Double> reciprocalWarps, double sharpness, Samples samples, Progress progress) {

        CurveForm form = new CurveForm(
                reciprocalWarps.stream().mapToDouble(Curves::lowWarp).toArray(), sharpness);
        Weights start = new Weights(new double[form.weightCount()], form.firstDecays(), FIRST_MISFIT);
        return new Curves(form, LevenbergMarquardt.train(form, start, samples.thinned(MOST_POINTS), STEPS, progress));
    }

    /** For each feature, how far its curve is the one that counts at each point: shares that sum to 1, for a bottleneck. */
    public double[][] shares(double[][] features) {
        int size = features[0].length;
        double[][] shares = new double[features.length + 1][size];
        form.combine(weights.values, features, size, new double[size], shares);
        return Arrays.copyOf(shares, features.length);
    }

    public static Curves read(BinaryReader in) {
        return new Curves(new CurveForm(in.reals(), in.real()), Weights.read(in));
    }

    @Override
    public void write(BinaryWriter out) {
        weights.write(out.reals(form.lowWarps()).real(form.sharpness()));
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public Regressor updated(Samples samples, long seed, Progress progress) {
        return new Curves(
                form, LevenbergMarquardt.refine(form, weights, samples.thinned(MOST_POINTS), UPDATE_STEPS, progress));
    }

    @Override
    public void predict(double[][] features, int size, double[] values, RowBuffers buffers) {
        form.combine(weights.values, features, size, values, buffers.rows(0, form.lowWarps().length + 1));
        OutputLink.apply(form.skew(weights.values), values, values, size);
    }

    @Override
    public Tensor export(Tensor features) {
        return OutputLink.export(form.skew(weights.values), form.export(weights.values, features));
    }

    @Override
    public double[] gradient(double[] point) {
        BinaryReader.require(form.lowWarps().length == point.length, "its curves do not match its inputs");
        double[] sum = new double[1];
        double[][] shares = new double[point.length + 1][1];
        form.combine(weights.values, Statistics.columns(point), 1, sum, shares);
        double link = OutputLink.slope(form.skew(weights.values), sum[0]);
        return Statistics.tabulate(
                point.length,
                feature -> link * shares[feature][0] * form.slope(weights.values, feature, point[feature]));
    }
}
