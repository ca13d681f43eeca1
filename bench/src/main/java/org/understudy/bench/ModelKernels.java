package org.understudy.bench;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.understudy.engine.internal.numeric.Cholesky;
import org.understudy.engine.model.IntervalKind;
import org.understudy.engine.model.Intervals;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.training.Method;

/** Whole models of the inventory lattice, and the factorisation that kriging and second-order training spend most on. */
public class ModelKernels {
    private static final int BATCH = 1000;

    @State(Scope.Thread)
    public static class Trained {
        final Sample runs = InventoryLattice.training(10, new SplittableRandom(1));
        final Metamodel model = Fit.of(runs, Method.AUTO).model();
        final double[] batch = InventoryLattice.queries(BATCH).stream()
                .flatMapToDouble(Arrays::stream)
                .toArray();
        final double[] point = InventoryLattice.queries(1).get(0);
    }

    @State(Scope.Thread)
    public static class Matrix {
        private static final int SIZE = 500;

        final double[][] values = new double[SIZE][SIZE];
        final double[] diagonal = new double[SIZE];
        final Cholesky cholesky = new Cholesky(SIZE);

        public Matrix() {
            for (int row = 0; row < SIZE; row++) {
                diagonal[row] = 0.1;
                for (int column = 0; column < SIZE; column++) {
                    values[row][column] = Math.exp(-Math.abs(row - column) / 50.0);
                }
            }
        }
    }

    @Benchmark
    public double[] predictOne(Trained trained) {
        return trained.model.predict(trained.point);
    }

    @Benchmark
    @OperationsPerInvocation(BATCH)
    public double[] predictBatch(Trained trained) {
        return trained.model.predict(trained.batch);
    }

    @Benchmark
    @OperationsPerInvocation(BATCH)
    public Intervals intervalBatch(Trained trained) {
        return trained.model.intervals(trained.batch, IntervalKind.MEAN, 0.95, 1);
    }

    @Benchmark
    public boolean cholesky(Matrix matrix) {
        return matrix.cholesky.tryFactor(matrix.values, matrix.diagonal);
    }
}
