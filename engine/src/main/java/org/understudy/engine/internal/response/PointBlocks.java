package org.understudy.engine.internal.response;

import org.understudy.engine.internal.numeric.RowBuffers;
import org.understudy.engine.internal.points.Encoding;
import org.understudy.engine.space.Space;

/** Walks a batch of points block by block, turning rows into columns, with all the buffers that a block needs. */
public final class PointBlocks {
    private final double[] points;
    private final int width;
    private final int count;
    private final RowBuffers own;
    private final RowBuffers buffers;
    private int start;
    private int size;

    public PointBlocks(Space space, double[] points) {
        this.points = points;
        width = space.inputs().size();
        count = space.countPoints(points);
        own = new RowBuffers(Math.min(count, RowBuffers.BLOCK));
        buffers = new RowBuffers(Math.min(count, RowBuffers.BLOCK));
    }

    /** Moves to the first or next block; false after the last. */
    public boolean next() {
        start += size;
        size = Math.min(RowBuffers.BLOCK, count - start);
        double[][] inputs = inputs();
        for (int input = 0; input < width; input++) {
            for (int i = 0; i < size; i++) {
                inputs[input][i] = points[(start + i) * width + input];
            }
        }
        return size > 0;
    }

    /** The points in the whole batch. */
    public int count() {
        return count;
    }

    /** The position in the batch of this block's first point. */
    public int start() {
        return start;
    }

    public int size() {
        return size;
    }

    double[][] inputs() {
        return own.rows(0, width);
    }

    double[][] features(Encoding encoding) {
        double[][] features = own.rows(1, encoding.width());
        encoding.encode(inputs(), size, features);
        return features;
    }

    /** For regressors, which may use any bank. */
    RowBuffers buffers() {
        return buffers;
    }
}
