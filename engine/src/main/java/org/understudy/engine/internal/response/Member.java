package org.understudy.engine.internal.response;

import java.util.List;
import java.util.stream.IntStream;
import org.understudy.engine.internal.fit.Pace;
import org.understudy.engine.internal.fit.Regressor;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.format.Sink;
import org.understudy.engine.internal.format.Source;
import org.understudy.engine.internal.numeric.Seeds;

/**
 * One candidate of a blend: the average of its regressors. One that was left out keeps its record but no regressor.
 *
 * @param error its own cross-validated root mean squared error, standardised
 */
public record Member(String family, String description, double weight, double error, List<Regressor> regressors) {
    static Member read(Source source) {
        return new Member(source.text(), source.text(), source.real(), source.real(), Regressors.read(source));
    }

    void write(Sink sink) {
        Regressors.write(
                regressors, sink.text(family).text(description).real(weight).real(error));
    }

    Member updated(Samples samples, long seed, Pace pace) {
        List<Regressor> updated = IntStream.range(0, regressors.size())
                .mapToObj(i -> regressors.get(i).updated(samples, Seeds.mix(seed, i), pace.part(i, regressors.size())))
                .toList();
        return new Member(family, description, weight, error, updated);
    }
}
