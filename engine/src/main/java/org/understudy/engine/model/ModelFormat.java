package org.understudy.engine.model;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import org.understudy.engine.Internal;
import org.understudy.engine.internal.format.BinaryReader;
import org.understudy.engine.internal.format.BinaryWriter;
import org.understudy.engine.internal.response.TrainedOutputs;
import org.understudy.engine.space.FailureRule;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.OutputKind;
import org.understudy.engine.space.Space;

/** A model's stored form: a signature, the format's version, the space, the trained parts, and a checksum. */
public final class ModelFormat {
    private static final long SIGNATURE = 0x554E445253544459L; // "UNDRSTDY"
    private static final int VERSION = 2;

    private ModelFormat() {}

    @Internal
    public static byte[] write(Metamodel model) {
        BinaryWriter out = new BinaryWriter().longInteger(SIGNATURE).integer(VERSION);
        out.list(
                model.space().inputs(),
                (input, item) -> item.text(input.name())
                        .text(input.kind().name())
                        .real(input.min())
                        .real(input.max())
                        .list(input.levels(), (level, levels) -> levels.text(level))
                        .real(input.step())
                        .flag(input.isLogarithmic())
                        .list(input.values(), (value, values) -> values.real(value)));
        out.list(
                model.space().outputs(),
                (output, item) -> item.text(output.name())
                        .flag(output.deterministic())
                        .real(output.min())
                        .real(output.max())
                        .real(output.tolerance())
                        .optional(output.kind())
                        .list(output.failure().values(), (value, values) -> values.real(value))
                        .real(output.failure().atMost())
                        .real(output.failure().atLeast()));
        model.trained().write(out);
        byte[] body = out.bytes();
        return out.integer(checksum(body, body.length)).bytes();
    }

    /** Reads a model file of this release or an earlier one. Safe on untrusted bytes: it refuses anything else with the reason. */
    public static Metamodel read(byte[] bytes) {
        int length = bytes.length - Integer.BYTES;
        BinaryReader in = new BinaryReader(bytes, Math.max(0, length));
        if (length < Long.BYTES + Integer.BYTES || in.longInteger() != SIGNATURE) {
            throw new IllegalArgumentException(
                    "This is not an Understudy model. Give the bytes of a stored model, unchanged.");
        }
        int version = in.readVersion();
        if (version < 1 || version > VERSION) {
            throw new IllegalArgumentException("This model has format version " + version
                    + ", and this release reads up to " + VERSION + ". Use a newer release.");
        }
        try {
            BinaryReader.require(
                    checksum(bytes, length) == ByteBuffer.wrap(bytes).getInt(length), "its checksum is wrong");
            Space space = new Space(
                    in.list(item -> new Input(
                            item.text(),
                            Input.Kind.valueOf(item.text()),
                            item.real(),
                            item.real(),
                            item.list(BinaryReader::text),
                            item.real(),
                            item.version() > 1 && item.flag(),
                            item.version() > 1 ? item.list(BinaryReader::real) : List.of())),
                    in.list(ModelFormat::readOutput));
            TrainedOutputs trained = TrainedOutputs.read(in, space);
            BinaryReader.require(in.isExhausted(), "bytes follow its end");
            trained.checkFits(space);
            Metamodel model = new Metamodel(space, trained);
            tryOut(model);
            return model;
        } catch (RuntimeException e) {
            throw new IllegalArgumentException("This model is damaged (" + e.getMessage() + "). Get a fresh copy.", e);
        }
    }

    private static Output readOutput(BinaryReader in) {
        Output output = new Output(in.text(), in.flag(), in.real(), in.real(), in.real());
        return in.version() == 1
                ? output
                : output.withKind(in.optional(OutputKind::valueOf))
                        .withFailure(new FailureRule(in.list(BinaryReader::real), in.real(), in.real()));
    }

    /** One query of each kind goes through every array, so what is wrong with their shapes shows now and not later. */
    private static void tryOut(Metamodel model) {
        double[][] known = model.trained().responses().values().iterator().next().heldOut.inputs;
        double[] point = Arrays.stream(known).mapToDouble(column -> column[0]).toArray();
        Intervals intervals = model.intervals(point, IntervalKind.RUNS, 0.95, 1);
        for (int output = 0; output < intervals.mean().length; output++) {
            BinaryReader.require(
                    !model.knows(output) || Double.isFinite(intervals.upper()[output]), "it gives no number");
        }
        model.gradients(point);
    }

    private static int checksum(byte[] bytes, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }
}
