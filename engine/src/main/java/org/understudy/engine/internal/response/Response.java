package org.understudy.engine.internal.response;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.understudy.engine.internal.blend.Blend;
import org.understudy.engine.internal.blend.Member;
import org.understudy.engine.internal.format.BinaryReader;
import org.understudy.engine.internal.format.BinaryWriter;
import org.understudy.engine.internal.noise.NoiseModel;
import org.understudy.engine.internal.noise.RunDistribution;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;
import org.understudy.engine.internal.onnx.Tensor;
import org.understudy.engine.internal.points.Encoding;
import org.understudy.engine.internal.points.InputRange;
import org.understudy.engine.internal.points.OutputBounds;
import org.understudy.engine.internal.points.OutputScale;
import org.understudy.engine.internal.uncertainty.Coverage;
import org.understudy.engine.internal.uncertainty.ErrorModel;
import org.understudy.engine.internal.uncertainty.HeldOut;
import org.understudy.engine.internal.uncertainty.Support;
import org.understudy.engine.internal.uncertainty.Uncertainty;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.OutputKind;

/** The trained model of one output. It answers for a block of points, given as one column per input. */
public final class Response {
    /** In ranges: this far outside one, a point counts as far from the runs. */
    private static final double FAR_OUTSIDE = 0.1;

    public final OutputBounds bounds;
    public final OutputScale scale;
    public final TrainingHistory history;
    public final HeldOut heldOut;
    public final Uncertainty uncertainty;
    public final DataFindings findings;
    final Encoding encoding;
    final Blend blend;

    Response(
            OutputBounds bounds,
            OutputScale scale,
            Encoding encoding,
            Blend blend,
            HeldOut heldOut,
            Uncertainty uncertainty,
            TrainingHistory history,
            DataFindings findings) {
        this.bounds = bounds;
        this.scale = scale;
        this.encoding = encoding;
        this.blend = blend;
        this.heldOut = heldOut;
        this.uncertainty = uncertainty;
        this.history = history;
        this.findings = findings;
    }

    public static Response read(BinaryReader in, Output output) {
        OutputScale scale = new OutputScale(in.real(), in.real());
        Encoding encoding = new Encoding(in.list(InputRange::read));
        Blend blend = Blend.read(in);
        NoiseModel noise = NoiseModel.read(in);
        HeldOut heldOut = HeldOut.read(in);
        ErrorModel error = ErrorModel.read(in, heldOut);
        Coverage coverage = Coverage.read(in);
        TrainingHistory history = TrainingHistory.read(in);
        // Format 1 ends here, and its answers know no kind, no skew and no support.
        boolean old = in.version() == 1;
        OutputBounds bounds = new OutputBounds(output, old ? null : in.optional(OutputKind::valueOf));
        Uncertainty uncertainty = new Uncertainty(
                noise,
                old ? RunDistribution.NORMAL : RunDistribution.read(in),
                error,
                old ? Support.EVERYWHERE : Support.read(in),
                coverage);
        return new Response(
                bounds,
                scale,
                encoding,
                blend,
                heldOut,
                uncertainty,
                history,
                old ? DataFindings.NONE : DataFindings.read(in));
    }

    /** Refuses a response whose parts do not fit each other or the inputs. */
    void checkFits(List<Input> inputs) {
        int size = heldOut.size();
        BinaryReader.require(
                Stream.of(encoding.ranges().size(), ranges().size(), heldOut.inputs.length)
                        .allMatch(count -> count == inputs.size()),
                "its inputs do not match");
        BinaryReader.require(
                size > 0
                        && heldOut.observed.length == size
                        && heldOut.predicted.length == size
                        && heldOut.disagreement.length == size
                        && heldOut.inputs[0].length == size
                        && Arrays.stream(heldOut.rows).allMatch(row -> row >= 0 && row < history.points()),
                "its held-out points do not match");
        BinaryReader.require(
                scale.spread() > 0
                        && Double.isFinite(scale.spread())
                        && Double.isFinite(scale.centre())
                        && noiseFreedom() > 0,
                "its scales are unsound");
        for (int input = 0; input < inputs.size(); input++) {
            BinaryReader.require(
                    encoding.ranges().get(input).fits(inputs.get(input))
                            && ranges().get(input).fits(inputs.get(input)),
                    "a training range does not fit its input");
        }
        uncertainty.error().checkFits(size);
    }

    public void write(BinaryWriter out) {
        out.real(scale.centre()).real(scale.spread()).list(encoding.ranges(), InputRange::write);
        blend.write(out);
        uncertainty.noise().write(out);
        heldOut.write(out);
        uncertainty.error().write(out);
        uncertainty.coverage().write(out);
        history.write(out);
        uncertainty.runs().write(out.optional(bounds.kind()));
        uncertainty.support().write(out);
        findings.write(out);
    }

    public List<Member> members() {
        return blend.members();
    }

    /** What each input covered in training. */
    public List<InputRange> ranges() {
        return uncertainty.error().ranges();
    }

    /** The variance of a single run, standardised and averaged over the held-out points. */
    public double noiseVariance() {
        return Statistics.mean(uncertainty.noise().variances(encoding.encode(heldOut.inputs), heldOut.predicted));
    }

    public boolean extrapolates(int input, double value) {
        return uncertainty.error().extrapolates(input, value);
    }

    public double errorFreedom() {
        return uncertainty.error().freedom();
    }

    public double noiseFreedom() {
        return uncertainty.noise().freedom();
    }

    /** A standardised mean in the output's units, and within its bounds. */
    public double restore(double standardised) {
        return bounds.clamp(scale.restore(standardised));
    }

    /** Standardised. */
    public double[] means(PointBlocks block) {
        double[] means = new double[block.size()];
        blend.predict(block.features(encoding), block.size(), means, null, block.buffers());
        return means;
    }

    /** The restored means in an ONNX graph, from a column for each input. */
    public Tensor export(Tensor points) {
        // Runtimes mishandle a tensor of no columns.
        Tensor means = encoding.width() == 0
                ? points.filled(blend.predict(new double[0][], 1)[0])
                : blend.export(encoding.export(points));
        return means.times(scale.spread())
                .plus(scale.centre())
                .clamp(bounds.clamp(Double.NEGATIVE_INFINITY), bounds.clamp(Double.POSITIVE_INFINITY));
    }

    public boolean[] unsupported(PointBlocks block) {
        return uncertainty.support().judge(block.features(encoding), block.size()).unsupported;
    }

    /** The supported share of all combinations of the values that the inputs took. */
    public double supportedShare() {
        return uncertainty.support().share(encoding, heldOut.inputs, point -> true);
    }

    public Predictions predictions(PointBlocks block) {
        int size = block.size();
        double[][] features = block.features(encoding);
        double[] means = new double[size];
        double[] disagreement = new double[size];
        blend.predict(features, size, means, disagreement, block.buffers());
        double[] noises = uncertainty.noise().variances(features, means);
        double[] errors = uncertainty.error().variances(block.inputs(), means, disagreement, noises);
        Support.Verdicts support = uncertainty.support().judge(features, size);
        VectorOps.addScaled(errors, support.variances, 1, 0, size);
        boolean[] far = support.unsupported;
        for (int input = 0; input < ranges().size(); input++) {
            for (int i = 0; i < size; i++) {
                far[i] |= ranges().get(input).excess(block.inputs()[input][i]) > FAR_OUTSIDE;
            }
        }
        return new Predictions(means, errors, noises, far);
    }

    /** The derivative by each input at one point, in their own units; NaN for a categorical input. */
    public double[] gradient(double[] point) {
        double[] byFeature = blend.gradient(Arrays.stream(encoding.encode(Statistics.columns(point)))
                .mapToDouble(column -> column[0])
                .toArray());
        int[] sources = encoding.sources();
        return Statistics.tabulate(point.length, input -> {
            InputRange range = encoding.ranges().get(input);
            int feature = Arrays.binarySearch(sources, input);
            return range.isCategorical()
                    ? Double.NaN
                    : feature < 0 ? 0 : range.perUnit(byFeature[feature] * scale.spread(), point[input]);
        });
    }
}
