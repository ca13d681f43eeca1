package org.understudy.engine.internal.response;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.understudy.engine.internal.format.Sink;
import org.understudy.engine.internal.format.Source;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.space.Input;

/** The trained model of one output. It answers for a block of points, given as one column per input. */
public final class Response {
    public final Scale scale;
    public final History history;
    public final HeldOut heldOut;
    public final Coverage coverage;

    final Encoding encoding;
    final Blend blend;
    private final NoiseModel noise;
    private final ErrorModel error;

    Response(
            Scale scale,
            Encoding encoding,
            Blend blend,
            NoiseModel noise,
            HeldOut heldOut,
            ErrorModel error,
            Coverage coverage,
            History history) {
        this.scale = scale;
        this.encoding = encoding;
        this.blend = blend;
        this.noise = noise;
        this.heldOut = heldOut;
        this.error = error;
        this.coverage = coverage;
        this.history = history;
    }

    public static Response read(Source source) {
        Scale scale = new Scale(source.real(), source.real());
        Encoding encoding = new Encoding(source.list(Extent::read));
        Blend blend = new Blend(source.list(Member::read));
        NoiseModel noise = NoiseModel.read(source);
        HeldOut heldOut = HeldOut.read(source);
        return new Response(
                scale,
                encoding,
                blend,
                noise,
                heldOut,
                ErrorModel.read(source, heldOut),
                Coverage.read(source),
                History.read(source));
    }

    /** Refuses a response whose parts do not fit each other or the inputs. */
    void checkFits(List<Input> inputs) {
        int size = heldOut.size();
        Source.require(
                Stream.of(encoding.extents().size(), extents().size(), heldOut.inputs.length)
                        .allMatch(count -> count == inputs.size()),
                "its inputs do not match");
        Source.require(
                size > 0
                        && heldOut.observed.length == size
                        && heldOut.predicted.length == size
                        && heldOut.inputs[0].length == size,
                "its held-out points do not match");
        Source.require(
                scale.spread() > 0
                        && Double.isFinite(scale.spread())
                        && Double.isFinite(scale.centre())
                        && noise.freedom > 0,
                "its scales are unsound");
        for (int input = 0; input < inputs.size(); input++) {
            Source.require(
                    encoding.extents().get(input).fits(inputs.get(input))
                            && extents().get(input).fits(inputs.get(input)),
                    "a training range does not fit its input");
        }
        error.checkFits(size);
    }

    public void write(Sink sink) {
        sink.real(scale.centre())
                .real(scale.spread())
                .list(encoding.extents(), Extent::write)
                .list(blend.members(), Member::write);
        noise.write(sink);
        heldOut.write(sink);
        error.write(sink);
        coverage.write(sink);
        history.write(sink);
    }

    public List<Member> members() {
        return blend.members();
    }

    /** What each input covered in training. */
    public List<Extent> extents() {
        return error.extents();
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
    public double[] means(Workspace block) {
        double[][] rows = block.rows(3);
        blend.predict(block.features(encoding), block.size(), rows[2], null, rows, block.scratch());
        return rows[2];
    }

    public Beliefs beliefs(Workspace block) {
        int size = block.size();
        double[][] features = block.features(encoding);
        double[][] rows = block.rows(3);
        double[] means = new double[size];
        blend.predict(features, size, means, rows[2], rows, block.scratch());
        double[] noises = noise.variances(features, means, size, block.scratch());
        return new Beliefs(means, error.variances(block.inputs(), means, rows[2], noises), noises);
    }

    /** The derivative by each input at one point, in their own units; NaN for a categorical input. */
    public double[] gradient(double[] point) {
        double[] byFeature = blend.gradient(Arrays.stream(encoding.encode(Statistics.columns(point)))
                .mapToDouble(column -> column[0])
                .toArray());
        int[] sources = encoding.sources();
        return Statistics.tabulate(point.length, input -> {
            Extent extent = encoding.extents().get(input);
            int feature = Arrays.binarySearch(sources, input);
            return extent.isCategorical()
                    ? Double.NaN
                    : feature < 0 ? 0 : extent.perUnit(byFeature[feature] * scale.spread(), point[input]);
        });
    }
}
