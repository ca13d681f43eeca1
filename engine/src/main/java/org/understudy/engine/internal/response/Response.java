package org.understudy.engine.internal.response;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.understudy.engine.internal.blend.Blend;
import org.understudy.engine.internal.blend.Member;
import org.understudy.engine.internal.format.BinaryReader;
import org.understudy.engine.internal.format.BinaryWriter;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.points.Encoding;
import org.understudy.engine.internal.points.InputRange;
import org.understudy.engine.internal.points.OutputScale;
import org.understudy.engine.internal.uncertainty.Coverage;
import org.understudy.engine.internal.uncertainty.ErrorModel;
import org.understudy.engine.internal.uncertainty.HeldOut;
import org.understudy.engine.internal.uncertainty.NoiseModel;
import org.understudy.engine.space.Input;

/** The trained model of one output. It answers for a block of points, given as one column per input. */
public final class Response {
    public final OutputScale scale;
    public final TrainingHistory history;
    public final HeldOut heldOut;
    public final Coverage coverage;

    final Encoding encoding;
    final Blend blend;
    private final NoiseModel noise;
    private final ErrorModel error;

    Response(
            OutputScale scale,
            Encoding encoding,
            Blend blend,
            NoiseModel noise,
            HeldOut heldOut,
            ErrorModel error,
            Coverage coverage,
            TrainingHistory history) {
        this.scale = scale;
        this.encoding = encoding;
        this.blend = blend;
        this.noise = noise;
        this.heldOut = heldOut;
        this.error = error;
        this.coverage = coverage;
        this.history = history;
    }

    public static Response read(BinaryReader in) {
        OutputScale scale = new OutputScale(in.real(), in.real());
        Encoding encoding = new Encoding(in.list(InputRange::read));
        Blend blend = new Blend(in.list(Member::read));
        NoiseModel noise = NoiseModel.read(in);
        HeldOut heldOut = HeldOut.read(in);
        return new Response(
                scale,
                encoding,
                blend,
                noise,
                heldOut,
                ErrorModel.read(in, heldOut),
                Coverage.read(in),
                TrainingHistory.read(in));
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
                        && noise.freedom > 0,
                "its scales are unsound");
        for (int input = 0; input < inputs.size(); input++) {
            BinaryReader.require(
                    encoding.ranges().get(input).fits(inputs.get(input))
                            && ranges().get(input).fits(inputs.get(input)),
                    "a training range does not fit its input");
        }
        error.checkFits(size);
    }

    public void write(BinaryWriter out) {
        out.real(scale.centre())
                .real(scale.spread())
                .list(encoding.ranges(), InputRange::write)
                .list(blend.members(), Member::write);
        noise.write(out);
        heldOut.write(out);
        error.write(out);
        coverage.write(out);
        history.write(out);
    }

    public List<Member> members() {
        return blend.members();
    }

    /** What each input covered in training. */
    public List<InputRange> ranges() {
        return error.ranges();
    }

    /** The variance of a single run, standardised and averaged over the held-out points. */
    public double noiseVariance() {
        return Statistics.mean(noise.variances(encoding.encode(heldOut.inputs), heldOut.predicted));
    }

    public boolean extrapolates(int input, double value) {
        return error.extrapolates(input, value);
    }

    public double errorFreedom() {
        return error.freedom();
    }

    public double noiseFreedom() {
        return noise.freedom;
    }

    /** Standardised means, in a row of the workspace that the next call overwrites. */
    public double[] means(PointBlocks block) {
        double[][] rows = block.rows(3);
        blend.predict(block.features(encoding), block.size(), rows[2], null, rows, block.buffers());
        return rows[2];
    }

    public Predictions predictions(PointBlocks block) {
        int size = block.size();
        double[][] features = block.features(encoding);
        double[][] rows = block.rows(3);
        double[] means = new double[size];
        blend.predict(features, size, means, rows[2], rows, block.buffers());
        double[] noises = noise.variances(features, means, size, block.buffers());
        return new Predictions(means, error.variances(block.inputs(), means, rows[2], noises), noises);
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
