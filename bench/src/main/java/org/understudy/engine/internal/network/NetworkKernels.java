package org.understudy.engine.internal.network;

import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.understudy.engine.internal.numeric.RowBuffers;

/** An 8-32-32-1 tanh network over one block of rows. It is in the engine's package to reach the kernels themselves. */
@State(Scope.Thread)
public class NetworkKernels {
    private static final int ROWS = RowBuffers.BLOCK;
    private static final int INPUTS = 8;

    private final SplittableRandom random = new SplittableRandom(1);
    private final Architecture shape = new Architecture(INPUTS, new int[] {32, 32}, Activation.TANH, new int[0], false);
    private final double[] weights = shape.randomWeights(random);
    private final double[][] columns = new double[INPUTS][ROWS];
    private final double[][] rows = new double[ROWS][INPUTS];
    private final double[][] layers = {new double[INPUTS], new double[32], new double[32], new double[1]};
    private final double[] values = new double[ROWS];
    private final double[] ones = new double[ROWS];
    private final double[][] jacobian = new double[ROWS][shape.weightCount()];
    private final RowBuffers scratch = new RowBuffers(ROWS);
    private final Backward backward = shape.pass(ROWS);

    public NetworkKernels() {
        for (int row = 0; row < ROWS; row++) {
            ones[row] = 1;
            for (int input = 0; input < INPUTS; input++) {
                columns[input][row] = random.nextDouble();
                rows[row][input] = 2 * columns[input][row] - 1;
            }
        }
    }

    /** The largest difference between the two ways, which must compute the same thing to be compared. */
    public double disagreement() {
        double[] plain = plainLoop().clone();
        double[] quick = inference();
        double largest = 0;
        for (int row = 0; row < ROWS; row++) {
            largest = Math.max(largest, Math.abs(plain[row] - quick[row]));
        }
        return largest;
    }

    @Benchmark
    @OperationsPerInvocation(ROWS)
    public double[] inference() {
        Forward.run(shape, weights, columns, ROWS, values, scratch);
        return values;
    }

    @Benchmark
    @OperationsPerInvocation(ROWS)
    public double[] plainLoop() {
        for (int row = 0; row < ROWS; row++) {
            double[] below = rows[row];
            for (int layer = 1; layer <= shape.last(); layer++) {
                double[] units = layers[layer];
                for (int unit = 0; unit < units.length; unit++) {
                    int bias = shape.bias(layer, unit);
                    double sum = weights[bias];
                    for (int from = 0; from < below.length; from++) {
                        sum += weights[bias + 1 + from] * below[from];
                    }
                    units[unit] = layer < shape.last() ? Math.tanh(sum) : sum;
                }
                below = units;
            }
            values[row] = below[0];
        }
        return values;
    }

    @Benchmark
    @OperationsPerInvocation(ROWS)
    public double[][] jacobian() {
        backward.evaluate(weights, columns, values);
        backward.jacobian(weights, ones, jacobian);
        return jacobian;
    }
}
