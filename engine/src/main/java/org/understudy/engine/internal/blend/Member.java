package org.understudy.engine.internal.blend;

import java.util.List;
import java.util.stream.IntStream;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.fit.Regressor;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.format.BinaryReader;
import org.understudy.engine.internal.format.BinaryWriter;
import org.understudy.engine.internal.numeric.Seeds;

/**
 * One candidate of a blend: the average of its regressors. One that was left out keeps its record but no regressor.
 *
 * @param error its own cross-validated root mean squared error, standardised
 */
public record Member(String family, String description, double weight, double error, List<Regressor> regressors) {
    public static Member read(BinaryReader in) {
        return new Member(in.text(), in.text(), in.real(), in.real(), Regressors.read(in));
    }

    public void write(BinaryWriter out) {
        Regressors.write(
                regressors, out.text(family).text(description).real(weight).real(error));
    }

    public Member updated(Samples samples, long seed, Progress progress) {
        List<Regressor> updated = IntStream.range(0, regressors.size())
                .mapToObj(i ->
                        regressors.get(i).updated(samples, Seeds.mix(seed, i), progress.part(i, regressors.size())))
                .toList();
        return new Member(family, description, weight, error, updated);
    }
}
