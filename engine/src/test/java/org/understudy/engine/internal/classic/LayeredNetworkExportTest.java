package org.understudy.engine.internal.classic;

import ai.onnxruntime.OrtException;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.understudy.engine.OnnxRuns;

class LayeredNetworkExportTest {
    @ParameterizedTest
    @EnumSource
    void everyTransferIsExported(Transfer transfer) throws OrtException {
        Layers layers = new Layers(2, List.of(4, 3), transfer, transfer);
        double[] weights =
                new SplittableRandom(1).doubles(layers.weightCount(), -2, 2).toArray();
        List<Normalisation> inputs = List.of(new Normalisation(0.4, 1.3, 0.5), new Normalisation(0.6, 0.7, 0));

        OnnxRuns.assertExportsExactly(new LayeredNetwork(layers, weights, inputs, new Normalisation(3, 2, 0.5)), 2);
    }
}
